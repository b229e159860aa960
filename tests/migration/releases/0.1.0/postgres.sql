SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE FUNCTION public.propavg_refuse() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE EXCEPTION USING ERRCODE = 'integrity_constraint_violation', MESSAGE = 'this record in ' || TG_TABLE_NAME || ' is final'; END $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.attempts (
    id bigint NOT NULL,
    first_job bigint NOT NULL,
    last_job bigint NOT NULL,
    worker text NOT NULL,
    started_at bigint NOT NULL,
    ended_at bigint,
    outcome text NOT NULL,
    reason text,
    charged_job bigint,
    finished bigint NOT NULL
);
CREATE SEQUENCE public.attempts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.attempts_id_seq OWNED BY public.attempts.id;
CREATE TABLE public.batch_tags (
    tag text NOT NULL,
    batch_id bigint NOT NULL
);
CREATE TABLE public.batches (
    id bigint NOT NULL,
    first_job bigint NOT NULL,
    size bigint NOT NULL,
    submitted_by text NOT NULL,
    submitted_at bigint NOT NULL,
    method text NOT NULL,
    refine text NOT NULL,
    time_limit double precision NOT NULL,
    priority bigint NOT NULL,
    idempotency_key text,
    content_sha256 text NOT NULL,
    rejected bigint NOT NULL,
    problems text NOT NULL,
    succeeded bigint NOT NULL,
    failed bigint NOT NULL,
    cancelled bigint NOT NULL
);
CREATE TABLE public.certificates (
    job_id bigint NOT NULL,
    statement text NOT NULL
);
CREATE TABLE public.checkpoints (
    size bigint NOT NULL,
    note text NOT NULL
);
CREATE TABLE public.chunks (
    first_job bigint NOT NULL,
    last_job bigint NOT NULL,
    batch_id bigint NOT NULL,
    priority bigint NOT NULL,
    turn bigint NOT NULL,
    failures bigint NOT NULL,
    queued_at bigint NOT NULL,
    available_at bigint NOT NULL,
    attempt_id bigint,
    lease_until bigint,
    progress text
);
CREATE TABLE public.counters (
    name text NOT NULL,
    value bigint NOT NULL
);
CREATE TABLE public.event_groups (
    id bigint NOT NULL,
    kind text NOT NULL,
    actor text NOT NULL,
    at bigint NOT NULL,
    batch_id bigint,
    size bigint NOT NULL,
    "position" bigint
);
CREATE SEQUENCE public.event_groups_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.event_groups_id_seq OWNED BY public.event_groups.id;
CREATE TABLE public.events (
    group_id bigint NOT NULL,
    job_id bigint,
    ordinal integer NOT NULL,
    detail text NOT NULL
);
CREATE TABLE public.job_agents (
    agent text NOT NULL,
    job_id bigint NOT NULL
);
CREATE TABLE public.jobs (
    id bigint NOT NULL,
    batch_id bigint NOT NULL,
    agents integer NOT NULL,
    goods integer NOT NULL,
    name text NOT NULL,
    instance text NOT NULL
);
CREATE TABLE public.levels (
    job_id bigint NOT NULL,
    depth integer NOT NULL,
    parent integer,
    kind text NOT NULL,
    record text NOT NULL
);
CREATE TABLE public.log_keys (
    number bigint NOT NULL,
    public_key text NOT NULL
);
CREATE TABLE public.results (
    job_id bigint NOT NULL,
    finished_at bigint NOT NULL,
    welfare double precision,
    margin double precision,
    prop boolean,
    propx boolean,
    avg_efx boolean,
    propavg boolean,
    propm boolean,
    prop1 boolean,
    ef boolean,
    ef1 boolean,
    efx boolean,
    status text NOT NULL,
    error text,
    CONSTRAINT ck_results_fair CHECK (((status <> 'succeeded'::text) OR (propavg IS TRUE))),
    CONSTRAINT ck_results_status CHECK ((status = ANY (ARRAY['succeeded'::text, 'failed'::text, 'cancelled'::text])))
);
CREATE TABLE public.tokens (
    sha256 text NOT NULL,
    name text NOT NULL,
    role text NOT NULL,
    created_at bigint NOT NULL,
    revoked_at bigint
);
CREATE TABLE public.tree_runs (
    height bigint NOT NULL,
    start bigint NOT NULL,
    hashes bytea NOT NULL
);
CREATE TABLE public.workers (
    name text NOT NULL,
    seen_at bigint NOT NULL
);
ALTER TABLE ONLY public.attempts ALTER COLUMN id SET DEFAULT nextval('public.attempts_id_seq'::regclass);
ALTER TABLE ONLY public.event_groups ALTER COLUMN id SET DEFAULT nextval('public.event_groups_id_seq'::regclass);
INSERT INTO public.alembic_version VALUES ('0001');
INSERT INTO public.attempts VALUES (1, 1, 1, 'test', 1797735784577, 1797735784641, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (2, 2, 2, 'test', 1797735784652, 1797735784689, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (3, 3, 3, 'test', 1797735784701, 1797735784732, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (4, 5, 5, 'example', 1797735784832, 1797735784864, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (5, 6, 6, 'example', 1797735784873, NULL, 'running', NULL, NULL, 0);
INSERT INTO public.batch_tags VALUES ('estate', 1);
INSERT INTO public.batches VALUES (1, 1, 1, 'local:example', 1797735784448, 'recursive', 'local', 60, 0, NULL, 'c26abb9d9f7810a68ffc9c7732ad5b8999a4b093be94700d116a50cb3f3f4009', 0, '[]', 1, 0, 0);
INSERT INTO public.batches VALUES (2, 2, 1, 'local:example', 1797735784486, 'charity', 'optimal', 60, 0, NULL, '0f28fdd1202d77e43d438cf7d2479523d2ecc2d26f2e6ddb28ae15fdf54074c4', 0, '[]', 1, 0, 0);
INSERT INTO public.batches VALUES (3, 3, 2, 'local:example', 1797735784509, 'recursive', 'none', 60, 0, NULL, '3f03b4aa74cf75a10eb4fd6a675fe45d389c9c59fd74def611ee74a9bfb1adec', 0, '[]', 1, 0, 1);
INSERT INTO public.batches VALUES (5, 6, 1, 'local:example', 1797735784778, 'recursive', 'none', 60, 0, NULL, 'df87694485ca62d6b177099bd47bd7288dbf50c0b9070c43d50525ce2fc9006d', 0, '[]', 0, 0, 0);
INSERT INTO public.batches VALUES (6, 7, 1, 'local:example', 1797735784805, 'recursive', 'none', 60, 0, NULL, 'e88fa6d9ef4277752f424fed56f039c544ce42cc4f98d79b594a2f398a1a6b70', 0, '[]', 0, 0, 0);
INSERT INTO public.batches VALUES (4, 5, 1, 'local:example', 1797735784752, 'recursive', 'none', 60, 0, NULL, '1dc8496c225943edb501cb1b78fa18ea2eae9251eb94f5168060a8cb58c06620', 0, '[]', 0, 1, 0);
INSERT INTO public.certificates VALUES (1, '{"allocation":{"Daniel":["Lake cabin"],"Miriam":["Piano","Wedding ring"],"Sofía":["Oil painting","Dining table","Silver cutlery","Photo albums"],"Tom":["Pickup truck","Grandfather clock","Woodworking tools","Sailing dinghy"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"Miriam","allowance":"14700","share":"23250","value":"24000"},{"agent":"Daniel","allowance":"1400","share":"24875","value":"55000"},{"agent":"Sofía","allowance":"42250/3","share":"24762.5","value":"29500"},{"agent":"Tom","allowance":"14200","share":"25750","value":"44800"}],"instance_sha256":"53e1c681a5fb80c8d242a79e8c358d87ba2e1ffac9c6b2acc75a702dfc8303d1","job":1,"levels_sha256":"cf42e17def99d5376856096be28c12eb10a10f3c0c8794dbf989e194472ac65b","options":{"method":"recursive","refine":"local","time_limit":"60"},"solver":"propavg 0.1.0"}');
INSERT INTO public.certificates VALUES (2, '{"allocation":{"Zoë":["good3","good6"],"😀":["good1","good2","good4","good5"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"Zoë","allowance":"1/3","share":"41/12","value":"4"},{"agent":"😀","allowance":"1","share":"5","value":"7"}],"instance_sha256":"6b592ca1ed1db3b25b31524a526fda1df49d6ee69239719534f01f46d9c65ea7","job":2,"levels_sha256":"154f68b43f46dbac9174d98f52dd4b9d151507656f9a711e7d1fe42d84cb25d7","optimality":{"gap":"0","proven":true},"options":{"method":"charity","refine":"optimal","time_limit":"60"},"solver":"propavg 0.1.0"}');
INSERT INTO public.certificates VALUES (3, '{"allocation":{"agent1":["good3","good5","good7"],"agent2":["good2","good6"],"agent3":["good1","good4"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":false,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"agent1","allowance":"1.5","share":"3","value":"3"},{"agent":"agent2","allowance":"1.5","share":"3","value":"2"},{"agent":"agent3","allowance":"1","share":"3","value":"4"}],"instance_sha256":"73c9cffa1ff9fb05a44a37e0099128d792f01e8da8c6054b2f87b44aff6ee4e1","job":3,"levels_sha256":"9b500151d881bf81650dc027f0fef1ca5609154431118b06776302c591803fe4","options":{"method":"recursive","refine":"none","time_limit":"60"},"solver":"propavg 0.1.0"}');
INSERT INTO public.checkpoints VALUES (21, 'propavg/391f572c5763d4e661fcaf9b
21
ru+tkr1JV0BPIha6+xaguFvtd8AScK7EHFo1JDJM/Gk=
— propavg/391f572c5763d4e661fcaf9b N9G8D5kao5bWSKavPQanj8lRoL6V0R1aBerhKi1wwGaXPhFNZ8jjX/21qKbE0ByvDqTWSdRfl2GFlKbj8nVy/d4b5AM=
');
INSERT INTO public.chunks VALUES (7, 7, 6, 0, 1, 0, 1797735784805, 1797735784805, NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (6, 6, 5, 0, 1, 0, 1797735784778, 1797735784778, 5, 1797735785875, NULL);
INSERT INTO public.counters VALUES ('batch', 6);
INSERT INTO public.counters VALUES ('job', 7);
INSERT INTO public.event_groups VALUES (1, 'key_added', 'local:example', 1797735784302, NULL, 1, 0);
INSERT INTO public.event_groups VALUES (2, 'batch_created', 'local:example', 1797735784448, 1, 1, 1);
INSERT INTO public.event_groups VALUES (3, 'submitted', 'local:example', 1797735784448, 1, 1, 2);
INSERT INTO public.event_groups VALUES (4, 'batch_created', 'local:example', 1797735784486, 2, 1, 3);
INSERT INTO public.event_groups VALUES (5, 'submitted', 'local:example', 1797735784486, 2, 1, 4);
INSERT INTO public.event_groups VALUES (6, 'batch_created', 'local:example', 1797735784509, 3, 1, 5);
INSERT INTO public.event_groups VALUES (7, 'submitted', 'local:example', 1797735784509, 3, 2, 6);
INSERT INTO public.event_groups VALUES (8, 'cancelled', 'local:example', 1797735784532, 3, 1, 8);
INSERT INTO public.event_groups VALUES (9, 'succeeded', 'worker:test', 1797735784629, 1, 1, 9);
INSERT INTO public.event_groups VALUES (10, 'succeeded', 'worker:test', 1797735784678, 2, 1, 10);
INSERT INTO public.event_groups VALUES (11, 'succeeded', 'worker:test', 1797735784722, 3, 1, 11);
INSERT INTO public.event_groups VALUES (12, 'batch_created', 'local:example', 1797735784752, 4, 1, 12);
INSERT INTO public.event_groups VALUES (13, 'submitted', 'local:example', 1797735784752, 4, 1, 13);
INSERT INTO public.event_groups VALUES (14, 'batch_created', 'local:example', 1797735784778, 5, 1, 14);
INSERT INTO public.event_groups VALUES (15, 'submitted', 'local:example', 1797735784778, 5, 1, 15);
INSERT INTO public.event_groups VALUES (16, 'batch_created', 'local:example', 1797735784805, 6, 1, 16);
INSERT INTO public.event_groups VALUES (17, 'submitted', 'local:example', 1797735784805, 6, 1, 17);
INSERT INTO public.event_groups VALUES (18, 'failed', 'worker:example', 1797735784859, 4, 1, 18);
INSERT INTO public.event_groups VALUES (19, 'token_created', 'local:example', 1797735784880, NULL, 1, 19);
INSERT INTO public.event_groups VALUES (20, 'token_revoked', 'local:example', 1797735784888, NULL, 1, 20);
INSERT INTO public.events VALUES (1, NULL, 0, '{"public_key":"propavg/391f572c5763d4e661fcaf9b+37d1bc0f+AQOhB7/zzhC+HXDdGOdLwJln5NYwm6UNXx3chmQSVTG4"}');
INSERT INTO public.events VALUES (2, NULL, 0, '{"content_sha256":"c26abb9d9f7810a68ffc9c7732ad5b8999a4b093be94700d116a50cb3f3f4009","first_job":"1","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[\"estate\"]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (3, 1, 0, '{"instance_sha256":"53e1c681a5fb80c8d242a79e8c358d87ba2e1ffac9c6b2acc75a702dfc8303d1"}');
INSERT INTO public.events VALUES (4, NULL, 0, '{"content_sha256":"0f28fdd1202d77e43d438cf7d2479523d2ecc2d26f2e6ddb28ae15fdf54074c4","first_job":"2","method":"charity","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"optimal","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (5, 2, 0, '{"instance_sha256":"6b592ca1ed1db3b25b31524a526fda1df49d6ee69239719534f01f46d9c65ea7"}');
INSERT INTO public.events VALUES (6, NULL, 0, '{"content_sha256":"3f03b4aa74cf75a10eb4fd6a675fe45d389c9c59fd74def611ee74a9bfb1adec","first_job":"3","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"2","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (7, 3, 0, '{"instance_sha256":"73c9cffa1ff9fb05a44a37e0099128d792f01e8da8c6054b2f87b44aff6ee4e1"}');
INSERT INTO public.events VALUES (7, 4, 1, '{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO public.events VALUES (8, 4, 0, '{}');
INSERT INTO public.events VALUES (9, 1, 0, '{"certificate_sha256":"addd33d98fb820273442671473ec69095d05b731cad1f1241bc25695f0f64ccb"}');
INSERT INTO public.events VALUES (10, 2, 0, '{"certificate_sha256":"25904a3fdbfcdac1ab292819924c8e44e1c8f27fded6a9dcc4429a21792275fa"}');
INSERT INTO public.events VALUES (11, 3, 0, '{"certificate_sha256":"cfb7f4674fa7392e5dee269a6b08d45c3a7efb236fe60c2f6fce80af76093c63"}');
INSERT INTO public.events VALUES (12, NULL, 0, '{"content_sha256":"1dc8496c225943edb501cb1b78fa18ea2eae9251eb94f5168060a8cb58c06620","first_job":"5","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (13, 5, 0, '{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO public.events VALUES (14, NULL, 0, '{"content_sha256":"df87694485ca62d6b177099bd47bd7288dbf50c0b9070c43d50525ce2fc9006d","first_job":"6","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (15, 6, 0, '{"instance_sha256":"73e342457d9df7a2235cc66e83508256e26c88e154e33ab7130670beb918e310"}');
INSERT INTO public.events VALUES (16, NULL, 0, '{"content_sha256":"e88fa6d9ef4277752f424fed56f039c544ce42cc4f98d79b594a2f398a1a6b70","first_job":"7","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (17, 7, 0, '{"instance_sha256":"f9488fe2435328cc4b40083a6ae920a6376e6950f168f683d025fe6459a1b5ff"}');
INSERT INTO public.events VALUES (18, 5, 0, '{"reason":"an example"}');
INSERT INTO public.events VALUES (19, NULL, 0, '{"name":"old","role":"auditor"}');
INSERT INTO public.events VALUES (20, NULL, 0, '{"name":"old"}');
INSERT INTO public.job_agents VALUES ('Miriam', 1);
INSERT INTO public.job_agents VALUES ('Daniel', 1);
INSERT INTO public.job_agents VALUES ('Sofía', 1);
INSERT INTO public.job_agents VALUES ('Tom', 1);
INSERT INTO public.job_agents VALUES ('Zoë', 2);
INSERT INTO public.job_agents VALUES ('😀', 2);
INSERT INTO public.job_agents VALUES ('agent1', 3);
INSERT INTO public.job_agents VALUES ('agent2', 3);
INSERT INTO public.job_agents VALUES ('agent3', 3);
INSERT INTO public.job_agents VALUES ('agent1', 4);
INSERT INTO public.job_agents VALUES ('agent2', 4);
INSERT INTO public.job_agents VALUES ('agent3', 4);
INSERT INTO public.job_agents VALUES ('agent4', 4);
INSERT INTO public.job_agents VALUES ('agent5', 4);
INSERT INTO public.job_agents VALUES ('agent1', 5);
INSERT INTO public.job_agents VALUES ('agent2', 5);
INSERT INTO public.job_agents VALUES ('agent3', 5);
INSERT INTO public.job_agents VALUES ('agent4', 5);
INSERT INTO public.job_agents VALUES ('agent5', 5);
INSERT INTO public.job_agents VALUES ('agent1', 6);
INSERT INTO public.job_agents VALUES ('agent2', 6);
INSERT INTO public.job_agents VALUES ('agent3', 6);
INSERT INTO public.job_agents VALUES ('agent4', 6);
INSERT INTO public.job_agents VALUES ('agent5', 6);
INSERT INTO public.job_agents VALUES ('agent1', 7);
INSERT INTO public.job_agents VALUES ('agent2', 7);
INSERT INTO public.job_agents VALUES ('agent3', 7);
INSERT INTO public.job_agents VALUES ('agent4', 7);
INSERT INTO public.jobs VALUES (1, 1, 4, 11, 'estate', '{"agents":["Miriam","Daniel","Sofía","Tom"],"goods":["Lake cabin","Piano","Pickup truck","Wedding ring","Oil painting","Grandfather clock","Dining table","Woodworking tools","Silver cutlery","Photo albums","Sailing dinghy"],"id":"estate","valuations":[["42000","14500","6000","9500","7200","3100","2400","300","1800","5000","1200"],["55000","2000","16500","3000","2500","1500","900","6400","700","2200","8800"],["30000","18000","4500","12000","15500","4200","3600","250","2900","7500","600"],["38000","3500","19000","4000","3000","8600","5200","7800","1100","3400","9400"]]}');
INSERT INTO public.jobs VALUES (2, 2, 2, 6, 'instance', '{"agents":["Zoë","😀"],"goods":["good1","good2","good3","good4","good5","good6"],"id":"instance","valuations":[["1/3","0.5","2","1","1","2"],["1","1","2","2","3","1"]]}');
INSERT INTO public.jobs VALUES (3, 3, 3, 7, 'instance', '{"agents":["agent1","agent2","agent3"],"goods":["good1","good2","good3","good4","good5","good6","good7"],"id":"instance","valuations":[["2","1","1","2","1","1","1"],["2","1","1","2","1","1","1"],["2","1","1","2","1","1","1"]]}');
INSERT INTO public.jobs VALUES (4, 3, 5, 7, 'points-0-1', '{"agents":["agent1","agent2","agent3","agent4","agent5"],"goods":["good1","good2","good3","good4","good5","good6","good7"],"id":"points-0-1","valuations":[["458","196","0","92","213","1","40"],["177","75","558","46","100","1","43"],["202","90","644","46","0","0","18"],["0","217","0","243","454","2","84"],["381","49","435","58","50","0","27"]]}');
INSERT INTO public.jobs VALUES (5, 4, 5, 7, 'points-0-1', '{"agents":["agent1","agent2","agent3","agent4","agent5"],"goods":["good1","good2","good3","good4","good5","good6","good7"],"id":"points-0-1","valuations":[["458","196","0","92","213","1","40"],["177","75","558","46","100","1","43"],["202","90","644","46","0","0","18"],["0","217","0","243","454","2","84"],["381","49","435","58","50","0","27"]]}');
INSERT INTO public.jobs VALUES (6, 5, 5, 15, 'points-1-1', '{"agents":["agent1","agent2","agent3","agent4","agent5"],"goods":["good1","good2","good3","good4","good5","good6","good7","good8","good9","good10","good11","good12","good13","good14","good15"],"id":"points-1-1","valuations":[["54","230","34","0","100","27","76","64","26","54","3","48","131","11","142"],["133","179","31","136","103","12","30","77","13","92","0","50","96","12","36"],["109","208","57","149","92","14","40","0","39","77","3","61","42","21","88"],["132","134","47","0","49","17","23","138","25","59","3","24","68","9","272"],["0","197","38","135","114","0","44","91","32","120","1","87","0","51","90"]]}');
INSERT INTO public.jobs VALUES (7, 6, 4, 6, 'points-2-1', '{"agents":["agent1","agent2","agent3","agent4"],"goods":["good1","good2","good3","good4","good5","good6"],"id":"points-2-1","valuations":[["63","494","0","163","246","34"],["143","187","101","219","286","64"],["36","543","49","108","238","26"],["0","495","71","344","0","90"]]}');
INSERT INTO public.levels VALUES (1, 0, NULL, 'preprocessing', '{"agents":4,"depth":0,"goods":11,"handed":[[0,0,"23250"],[1,2,"19625/3"],[2,1,"13262.5"]],"kind":"preprocessing","micros":876}');
INSERT INTO public.levels VALUES (1, 1, 0, 'base', '{"agents":1,"depth":1,"goods":8,"kind":"base","micros":0}');
INSERT INTO public.levels VALUES (1, 2, 0, 'refinement', '{"agents":4,"changes":[[0,0,1],[1,2,0],[2,1,3],[3,3,0],[4,3,2],[6,3,2],[8,3,2],[9,3,2]],"depth":2,"goods":11,"kind":"refinement","micros":26048}');
INSERT INTO public.levels VALUES (2, 0, NULL, 'charity', '{"agents":2,"depth":0,"goods":6,"kind":"charity","micros":3507,"moves":[[0,0],[1,0],[3,0],[4,0]],"pick":[1],"start":[0,0,0,0,0,0]}');
INSERT INTO public.levels VALUES (2, 1, 0, 'refinement', '{"agents":2,"changes":[],"depth":1,"goods":6,"kind":"refinement","micros":6790}');
INSERT INTO public.levels VALUES (3, 0, NULL, 'cut-and-choose', '{"agents":3,"depth":0,"goods":7,"kind":"cut-and-choose","micros":1053,"moves":[[1,0],[5,1]],"pick":[2,1]}');
INSERT INTO public.levels VALUES (3, 1, 0, 'cut-and-choose', '{"agents":2,"depth":1,"goods":7,"kind":"cut-and-choose","micros":1475,"moves":[[2,0],[4,0],[6,0],[1,0]],"pick":[1,0]}');
INSERT INTO public.levels VALUES (3, 2, 1, 'base', '{"agents":1,"depth":2,"goods":7,"kind":"base","micros":0}');
INSERT INTO public.log_keys VALUES (1, 'propavg/391f572c5763d4e661fcaf9b+37d1bc0f+AQOhB7/zzhC+HXDdGOdLwJln5NYwm6UNXx3chmQSVTG4');
INSERT INTO public.results VALUES (4, 1797735784532, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'cancelled', NULL);
INSERT INTO public.results VALUES (1, 1797735784629, 1.474786, 0.664516, true, true, true, true, true, true, false, true, true, 'succeeded', NULL);
INSERT INTO public.results VALUES (2, 1797735784678, 1.280244, 0.268293, true, true, true, true, true, true, true, true, true, 'succeeded', NULL);
INSERT INTO public.results VALUES (3, 1797735784722, 0.9615, 0.166667, false, true, true, true, true, true, false, true, true, 'succeeded', NULL);
INSERT INTO public.results VALUES (5, 1797735784859, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'failed', 'an example');
INSERT INTO public.tokens VALUES ('a402ac9fce49077d3e33013fbf87eb7a17c21830c66163994dca0f3e3ebb2896', 'old', 'auditor', 1797735784880, 1797735784888);
INSERT INTO public.tree_runs VALUES (0, 0, '\xd93b781d77e1ef4be238520c06f0aabdc556498b156215d70841fd192b07a940f9ca795db03270447a70a7adf874cce02b619f80509347c2623646ed294f9c301797830831a6dd469d2ea996f0d8412348182faaa5e63a6002398b811dddbfc0a1833b10c179f6124de253a925de9aec86402f559264f5257cf9f14c6e95e7107eae2e8677124b5aa7fd6baec76fc1d831b32d8fbd297bab0fa0ebb5c4e0fd1c9d3a1c1d4bff41d4189233451a4799dd064526e6bf31636fdbf508d7cdc50e5878f4b1ef9c3cec375b4fb2a8de75506e454d835a08616ddcd23c5a762795124ef2a928fe01724293359f174d6d8aff7f0cd39cac0e013a5ee0542ffce739948093dea8ebf8e014197c452efa1deae94fb3fc44c7e92088cb7983a8e0de0bb5b565c7154a2d336a331dabddf6b6b2b7889d402382fae4f1065fe8abf24703aaf7b57a8c34cf877102d69b10aa48a2beb7282e41b878d49be128c580c7fbfee74678ad115911dcf7436ead8e6a8dc4a8bd4eead39a703882c899720b740333ac929f9caacdefc74bdd43d377e1db0ef743a1328744e0e9d6b9a40e4a839e49cc1a5b24c30a64d4bb5db27c7d4981f8e938f6dfc781cc495b4f8a501883c595730322451f3f041039c718818cf9c73147826fcb0c5e2ef748bd33dba4998d1bffc31b3e81b0ae0140f781f798d58eba91242903fc708e94d7d48109521fa108e8c440b7bd4e633440d759ebc076688910c0e4819a4807121173eb1c564cb5649929dd7d9b0330357fb51af73f10859a38bd28771d87179817f24989c20db3809482eb108d845f267ab67498f2dd885db294d0c5d251320de0b4b0cf6cd6d34a0ba2bf1ed1bf38b129c2303b4e96125578ef118c61e2a8f086ff81d965427e5569e58940dd01e8c1cb17aea65683d1352a1fac0e324b2a54b6dcfdbb41b90ef05a98');
INSERT INTO public.tree_runs VALUES (1, 0, '\x5b63ccc4225a758e12f2fe414dfc90e626a1a7c2d1a4b4a9831533b9842e60158a509aba7b934955e7e2cd5d1525ebe5138812f99a1bd0b3d8ee49722e90eb4f9947b061e8a8135d42ac5274013894a5f933d4b0cb3ef87c178c2c3ceb87ec5a4f355fb113fed98c4d02d92abc78982dd4450f91a38dca86b0196c215a54a7514781b6680677135e5b80f9f45790dff20d21e5caf66190c25f78088d6c527b66835a5e41cd1ba7273a9da612b57b67e9faf9f08524c5fd40199c36f061b0bfab54da2291652d9708895fd87890bcf10391ade06f2bf01d33d1a71b7579b659f3d6fba7f96440a9e424300a2d51d3a3e147a5249463c1bee2e0e834e661e84e363ad8174aca599bd6b46dc48bc86ca1a692b86e78e3be2e3b49dd6f65a37601cd3b7a34a3d489011ebb3f4b14956a90ffad219126239daf8fb4251c238bd2b9f6');
INSERT INTO public.tree_runs VALUES (2, 0, '\x125a1452889d8f5fc944d029369859eed52b5115489f38c6f619e7eaa3defa7d5afa4156e3f28f6683122a9ca67cca8f4d7ffea5fdd50084736b28d3db8ff73d9a3a22e06b5b729eef371efa5d45611c1e676ae705ef538857eeccfa844428f5df5f882f27ffec8014f5900511146c56cb88717478d5c7543d03416020d5007e9954b0d1e44fde30d8c24b22bd184395cff8530434496b60342479c12f5efdcd');
INSERT INTO public.tree_runs VALUES (3, 0, '\x42b476e8de2571bf2e5f9460fc87b40fd35a9c8d1fc7df41bb674b6c6a6ff21e1612c72e5b24516cafb0ef1bda21b9aa283edd1c9a68e247a8ff413796824e02');
INSERT INTO public.tree_runs VALUES (4, 0, '\xca1a326c3c6161e2bbdc485131610a50dc9cc9943ce2dbc0f8de7f27ba8ff229');
SELECT pg_catalog.setval('public.attempts_id_seq', 5, true);
SELECT pg_catalog.setval('public.event_groups_id_seq', 20, true);
ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.attempts
    ADD CONSTRAINT pk_attempts PRIMARY KEY (id);
ALTER TABLE ONLY public.batch_tags
    ADD CONSTRAINT pk_batch_tags PRIMARY KEY (tag, batch_id);
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT pk_batches PRIMARY KEY (id);
ALTER TABLE ONLY public.certificates
    ADD CONSTRAINT pk_certificates PRIMARY KEY (job_id);
ALTER TABLE ONLY public.checkpoints
    ADD CONSTRAINT pk_checkpoints PRIMARY KEY (size);
ALTER TABLE ONLY public.chunks
    ADD CONSTRAINT pk_chunks PRIMARY KEY (first_job);
ALTER TABLE ONLY public.counters
    ADD CONSTRAINT pk_counters PRIMARY KEY (name);
ALTER TABLE ONLY public.event_groups
    ADD CONSTRAINT pk_event_groups PRIMARY KEY (id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT pk_events PRIMARY KEY (group_id, ordinal);
ALTER TABLE ONLY public.job_agents
    ADD CONSTRAINT pk_job_agents PRIMARY KEY (agent, job_id);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT pk_jobs PRIMARY KEY (id);
ALTER TABLE ONLY public.levels
    ADD CONSTRAINT pk_levels PRIMARY KEY (job_id, depth);
ALTER TABLE ONLY public.log_keys
    ADD CONSTRAINT pk_log_keys PRIMARY KEY (number);
ALTER TABLE ONLY public.results
    ADD CONSTRAINT pk_results PRIMARY KEY (job_id);
ALTER TABLE ONLY public.tokens
    ADD CONSTRAINT pk_tokens PRIMARY KEY (sha256);
ALTER TABLE ONLY public.tree_runs
    ADD CONSTRAINT pk_tree_runs PRIMARY KEY (height, start);
ALTER TABLE ONLY public.workers
    ADD CONSTRAINT pk_workers PRIMARY KEY (name);
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT uq_batches_submitted_by_idempotency_key UNIQUE (submitted_by, idempotency_key);
ALTER TABLE ONLY public.event_groups
    ADD CONSTRAINT uq_event_groups_position UNIQUE ("position");
CREATE INDEX ix_attempts_ended_at ON public.attempts USING btree (ended_at);
CREATE INDEX ix_attempts_first_job ON public.attempts USING btree (first_job);
CREATE INDEX ix_batch_tags_batch_id ON public.batch_tags USING btree (batch_id);
CREATE INDEX ix_batches_submitted_at ON public.batches USING btree (submitted_at);
CREATE INDEX ix_batches_submitted_by_id ON public.batches USING btree (submitted_by, id);
CREATE INDEX ix_chunks_batch_id ON public.chunks USING btree (batch_id);
CREATE INDEX ix_chunks_claimed ON public.chunks USING btree (attempt_id) WHERE (attempt_id IS NOT NULL);
CREATE INDEX ix_chunks_order ON public.chunks USING btree (priority DESC, turn, first_job);
CREATE INDEX ix_event_groups_actor_id ON public.event_groups USING btree (actor, id);
CREATE INDEX ix_event_groups_at ON public.event_groups USING btree (at);
CREATE INDEX ix_event_groups_batch_id_id ON public.event_groups USING btree (batch_id, id);
CREATE INDEX ix_event_groups_kind_id ON public.event_groups USING btree (kind, id);
CREATE INDEX ix_events_job_id ON public.events USING btree (job_id);
CREATE INDEX ix_jobs_agents ON public.jobs USING btree (agents);
CREATE INDEX ix_jobs_goods ON public.jobs USING btree (goods);
CREATE INDEX ix_jobs_name_id ON public.jobs USING btree (name, id);
CREATE INDEX ix_results_margin_job_id ON public.results USING btree (margin, job_id);
CREATE INDEX ix_results_not_avg_efx ON public.results USING btree (job_id) WHERE (NOT avg_efx);
CREATE INDEX ix_results_not_ef ON public.results USING btree (job_id) WHERE (NOT ef);
CREATE INDEX ix_results_not_ef1 ON public.results USING btree (job_id) WHERE (NOT ef1);
CREATE INDEX ix_results_not_efx ON public.results USING btree (job_id) WHERE (NOT efx);
CREATE INDEX ix_results_not_prop ON public.results USING btree (job_id) WHERE (NOT prop);
CREATE INDEX ix_results_not_prop1 ON public.results USING btree (job_id) WHERE (NOT prop1);
CREATE INDEX ix_results_not_propavg ON public.results USING btree (job_id) WHERE (NOT propavg);
CREATE INDEX ix_results_not_propm ON public.results USING btree (job_id) WHERE (NOT propm);
CREATE INDEX ix_results_not_propx ON public.results USING btree (job_id) WHERE (NOT propx);
CREATE INDEX ix_results_unsuccessful ON public.results USING btree (status, job_id) WHERE (status <> 'succeeded'::text);
CREATE INDEX ix_results_welfare_job_id ON public.results USING btree (welfare, job_id);
CREATE UNIQUE INDEX ix_tokens_live ON public.tokens USING btree (name) WHERE (revoked_at IS NULL);
CREATE TRIGGER attempts_fixed BEFORE UPDATE OF id, first_job, last_job, worker, started_at ON public.attempts FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER attempts_frozen BEFORE UPDATE ON public.attempts FOR EACH ROW WHEN ((old.ended_at IS NOT NULL)) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER attempts_kept BEFORE DELETE ON public.attempts FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER attempts_whole BEFORE TRUNCATE ON public.attempts FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER batch_tags_frozen BEFORE UPDATE ON public.batch_tags FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER batch_tags_kept BEFORE DELETE ON public.batch_tags FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER batch_tags_whole BEFORE TRUNCATE ON public.batch_tags FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER batches_fixed BEFORE UPDATE OF id, first_job, size, submitted_by, submitted_at, method, refine, time_limit, priority, idempotency_key, content_sha256, rejected, problems ON public.batches FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER batches_kept BEFORE DELETE ON public.batches FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER batches_whole BEFORE TRUNCATE ON public.batches FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER certificates_frozen BEFORE UPDATE ON public.certificates FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER certificates_kept BEFORE DELETE ON public.certificates FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER certificates_whole BEFORE TRUNCATE ON public.certificates FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER checkpoints_frozen BEFORE UPDATE ON public.checkpoints FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER checkpoints_kept BEFORE DELETE ON public.checkpoints FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER checkpoints_whole BEFORE TRUNCATE ON public.checkpoints FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER event_groups_fixed BEFORE UPDATE OF id, kind, actor, at, batch_id, size ON public.event_groups FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER event_groups_frozen BEFORE UPDATE ON public.event_groups FOR EACH ROW WHEN ((old."position" IS NOT NULL)) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER event_groups_kept BEFORE DELETE ON public.event_groups FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER event_groups_whole BEFORE TRUNCATE ON public.event_groups FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER events_frozen BEFORE UPDATE ON public.events FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER events_kept BEFORE DELETE ON public.events FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER events_whole BEFORE TRUNCATE ON public.events FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER job_agents_frozen BEFORE UPDATE ON public.job_agents FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER job_agents_kept BEFORE DELETE ON public.job_agents FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER job_agents_whole BEFORE TRUNCATE ON public.job_agents FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER jobs_frozen BEFORE UPDATE ON public.jobs FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER jobs_kept BEFORE DELETE ON public.jobs FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER jobs_whole BEFORE TRUNCATE ON public.jobs FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER levels_frozen BEFORE UPDATE ON public.levels FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER levels_kept BEFORE DELETE ON public.levels FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER levels_whole BEFORE TRUNCATE ON public.levels FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER log_keys_frozen BEFORE UPDATE ON public.log_keys FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER log_keys_kept BEFORE DELETE ON public.log_keys FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER log_keys_whole BEFORE TRUNCATE ON public.log_keys FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER results_frozen BEFORE UPDATE ON public.results FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER results_kept BEFORE DELETE ON public.results FOR EACH ROW WHEN ((old.status = 'succeeded'::text)) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER results_whole BEFORE TRUNCATE ON public.results FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER tokens_fixed BEFORE UPDATE OF sha256, name, role, created_at ON public.tokens FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER tokens_frozen BEFORE UPDATE ON public.tokens FOR EACH ROW WHEN ((old.revoked_at IS NOT NULL)) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER tokens_kept BEFORE DELETE ON public.tokens FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER tokens_whole BEFORE TRUNCATE ON public.tokens FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER tree_runs_frozen BEFORE UPDATE ON public.tree_runs FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER tree_runs_kept BEFORE DELETE ON public.tree_runs FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();
CREATE TRIGGER tree_runs_whole BEFORE TRUNCATE ON public.tree_runs FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();
ALTER TABLE ONLY public.batch_tags
    ADD CONSTRAINT fk_batch_tags_batch_id FOREIGN KEY (batch_id) REFERENCES public.batches(id);
ALTER TABLE ONLY public.certificates
    ADD CONSTRAINT fk_certificates_job_id FOREIGN KEY (job_id) REFERENCES public.results(job_id);
ALTER TABLE ONLY public.chunks
    ADD CONSTRAINT fk_chunks_batch_id FOREIGN KEY (batch_id) REFERENCES public.batches(id);
ALTER TABLE ONLY public.levels
    ADD CONSTRAINT fk_levels_job_id FOREIGN KEY (job_id) REFERENCES public.jobs(id);
ALTER TABLE ONLY public.levels
    ADD CONSTRAINT fk_levels_job_id_parent FOREIGN KEY (job_id, parent) REFERENCES public.levels(job_id, depth);
ALTER TABLE ONLY public.results
    ADD CONSTRAINT fk_results_job_id FOREIGN KEY (job_id) REFERENCES public.jobs(id);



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

INSERT INTO public.attempts VALUES (1, 1, 1, 'test', 1797736638532, 1797736638598, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (2, 2, 2, 'test', 1797736638612, 1797736638650, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (3, 3, 3, 'test', 1797736638660, 1797736638686, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (4, 5, 5, 'example', 1797736638772, 1797736638794, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (5, 6, 6, 'example', 1797736638808, NULL, 'running', NULL, NULL, 0);

INSERT INTO public.batch_tags VALUES ('estate', 1);

INSERT INTO public.batches VALUES (1, 1, 1, 'local:example', 1797736638374, 'recursive', 'local', 60, 0, NULL, 'c26abb9d9f7810a68ffc9c7732ad5b8999a4b093be94700d116a50cb3f3f4009', 0, '[]', 1, 0, 0);
INSERT INTO public.batches VALUES (2, 2, 1, 'local:example', 1797736638424, 'charity', 'optimal', 60, 0, NULL, '0f28fdd1202d77e43d438cf7d2479523d2ecc2d26f2e6ddb28ae15fdf54074c4', 0, '[]', 1, 0, 0);
INSERT INTO public.batches VALUES (3, 3, 2, 'local:example', 1797736638460, 'recursive', 'none', 60, 0, NULL, '3f03b4aa74cf75a10eb4fd6a675fe45d389c9c59fd74def611ee74a9bfb1adec', 0, '[]', 1, 0, 1);
INSERT INTO public.batches VALUES (5, 6, 1, 'local:example', 1797736638729, 'recursive', 'none', 60, 0, NULL, 'df87694485ca62d6b177099bd47bd7288dbf50c0b9070c43d50525ce2fc9006d', 0, '[]', 0, 0, 0);
INSERT INTO public.batches VALUES (6, 7, 1, 'local:example', 1797736638754, 'recursive', 'none', 60, 0, NULL, 'e88fa6d9ef4277752f424fed56f039c544ce42cc4f98d79b594a2f398a1a6b70', 0, '[]', 0, 0, 0);
INSERT INTO public.batches VALUES (4, 5, 1, 'local:example', 1797736638706, 'recursive', 'none', 60, 0, NULL, '1dc8496c225943edb501cb1b78fa18ea2eae9251eb94f5168060a8cb58c06620', 0, '[]', 0, 1, 0);

INSERT INTO public.certificates VALUES (1, '{"allocation":{"Daniel":["Lake cabin"],"Miriam":["Piano","Wedding ring"],"Sofía":["Oil painting","Dining table","Silver cutlery","Photo albums"],"Tom":["Pickup truck","Grandfather clock","Woodworking tools","Sailing dinghy"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"Miriam","allowance":"14700","share":"23250","value":"24000"},{"agent":"Daniel","allowance":"1400","share":"24875","value":"55000"},{"agent":"Sofía","allowance":"42250/3","share":"24762.5","value":"29500"},{"agent":"Tom","allowance":"14200","share":"25750","value":"44800"}],"instance_sha256":"53e1c681a5fb80c8d242a79e8c358d87ba2e1ffac9c6b2acc75a702dfc8303d1","job":1,"levels_sha256":"5951b5abfc465a3a8cd79b80a04cef3e11531dec7f07da44690f80683b4f8d30","options":{"method":"recursive","refine":"local","time_limit":"60"},"solver":"propavg 0.1.0"}');
INSERT INTO public.certificates VALUES (2, '{"allocation":{"Zoë":["good3","good6"],"😀":["good1","good2","good4","good5"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"Zoë","allowance":"1/3","share":"41/12","value":"4"},{"agent":"😀","allowance":"1","share":"5","value":"7"}],"instance_sha256":"6b592ca1ed1db3b25b31524a526fda1df49d6ee69239719534f01f46d9c65ea7","job":2,"levels_sha256":"96bd4c0a7c8891fb8d4fcce4048c45083ed9da90e5b9d12af3cd1c833cb085ea","optimality":{"gap":"0","proven":true},"options":{"method":"charity","refine":"optimal","time_limit":"60"},"solver":"propavg 0.1.0"}');
INSERT INTO public.certificates VALUES (3, '{"allocation":{"agent1":["good3","good5","good7"],"agent2":["good2","good6"],"agent3":["good1","good4"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":false,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"agent1","allowance":"1.5","share":"3","value":"3"},{"agent":"agent2","allowance":"1.5","share":"3","value":"2"},{"agent":"agent3","allowance":"1","share":"3","value":"4"}],"instance_sha256":"73c9cffa1ff9fb05a44a37e0099128d792f01e8da8c6054b2f87b44aff6ee4e1","job":3,"levels_sha256":"436c508898753aea79708648d6c621c1d847f6a8db15291585522259958c77f1","options":{"method":"recursive","refine":"none","time_limit":"60"},"solver":"propavg 0.1.0"}');

INSERT INTO public.checkpoints VALUES (21, 'propavg/22bf00312e71b5597436a247
21
phpdoqvkNhFQk46yBD20SEzXLzA/fftJWevqYjlwDcc=

— propavg/22bf00312e71b5597436a247 TdNHL8SkHJn5YibVRfIe3hm05L4R6HVmCTWdQS9VuaFB0BzopmOVWMbMJV7KKKdawW4XIBy9m/tBxADUl6OP5b0o7Ak=
');

INSERT INTO public.chunks VALUES (7, 7, 6, 0, 1, 0, 1797736638754, 1797736638754, NULL, NULL, NULL);
INSERT INTO public.chunks VALUES (6, 6, 5, 0, 1, 0, 1797736638729, 1797736638729, 5, 1797736639815, NULL);

INSERT INTO public.counters VALUES ('batch', 6);
INSERT INTO public.counters VALUES ('job', 7);

INSERT INTO public.event_groups VALUES (1, 'key_added', 'local:example', 1797736638261, NULL, 1, 0);
INSERT INTO public.event_groups VALUES (2, 'batch_created', 'local:example', 1797736638374, 1, 1, 1);
INSERT INTO public.event_groups VALUES (3, 'submitted', 'local:example', 1797736638374, 1, 1, 2);
INSERT INTO public.event_groups VALUES (4, 'batch_created', 'local:example', 1797736638424, 2, 1, 3);
INSERT INTO public.event_groups VALUES (5, 'submitted', 'local:example', 1797736638424, 2, 1, 4);
INSERT INTO public.event_groups VALUES (6, 'batch_created', 'local:example', 1797736638460, 3, 1, 5);
INSERT INTO public.event_groups VALUES (7, 'submitted', 'local:example', 1797736638460, 3, 2, 6);
INSERT INTO public.event_groups VALUES (8, 'cancelled', 'local:example', 1797736638485, 3, 1, 8);
INSERT INTO public.event_groups VALUES (9, 'succeeded', 'worker:test', 1797736638583, 1, 1, 9);
INSERT INTO public.event_groups VALUES (10, 'succeeded', 'worker:test', 1797736638640, 2, 1, 10);
INSERT INTO public.event_groups VALUES (11, 'succeeded', 'worker:test', 1797736638677, 3, 1, 11);
INSERT INTO public.event_groups VALUES (12, 'batch_created', 'local:example', 1797736638706, 4, 1, 12);
INSERT INTO public.event_groups VALUES (13, 'submitted', 'local:example', 1797736638706, 4, 1, 13);
INSERT INTO public.event_groups VALUES (14, 'batch_created', 'local:example', 1797736638729, 5, 1, 14);
INSERT INTO public.event_groups VALUES (15, 'submitted', 'local:example', 1797736638729, 5, 1, 15);
INSERT INTO public.event_groups VALUES (16, 'batch_created', 'local:example', 1797736638754, 6, 1, 16);
INSERT INTO public.event_groups VALUES (17, 'submitted', 'local:example', 1797736638754, 6, 1, 17);
INSERT INTO public.event_groups VALUES (18, 'failed', 'worker:example', 1797736638789, 4, 1, 18);
INSERT INTO public.event_groups VALUES (19, 'token_created', 'local:example', 1797736638827, NULL, 1, 19);
INSERT INTO public.event_groups VALUES (20, 'token_revoked', 'local:example', 1797736638847, NULL, 1, 20);

INSERT INTO public.events VALUES (1, NULL, 0, '{"public_key":"propavg/22bf00312e71b5597436a247+4dd3472f+AQOhB7/zzhC+HXDdGOdLwJln5NYwm6UNXx3chmQSVTG4"}');
INSERT INTO public.events VALUES (2, NULL, 0, '{"content_sha256":"c26abb9d9f7810a68ffc9c7732ad5b8999a4b093be94700d116a50cb3f3f4009","first_job":"1","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[\"estate\"]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (3, 1, 0, '{"instance_sha256":"53e1c681a5fb80c8d242a79e8c358d87ba2e1ffac9c6b2acc75a702dfc8303d1"}');
INSERT INTO public.events VALUES (4, NULL, 0, '{"content_sha256":"0f28fdd1202d77e43d438cf7d2479523d2ecc2d26f2e6ddb28ae15fdf54074c4","first_job":"2","method":"charity","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"optimal","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (5, 2, 0, '{"instance_sha256":"6b592ca1ed1db3b25b31524a526fda1df49d6ee69239719534f01f46d9c65ea7"}');
INSERT INTO public.events VALUES (6, NULL, 0, '{"content_sha256":"3f03b4aa74cf75a10eb4fd6a675fe45d389c9c59fd74def611ee74a9bfb1adec","first_job":"3","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"2","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (7, 3, 0, '{"instance_sha256":"73c9cffa1ff9fb05a44a37e0099128d792f01e8da8c6054b2f87b44aff6ee4e1"}');
INSERT INTO public.events VALUES (7, 4, 1, '{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO public.events VALUES (8, 4, 0, '{}');
INSERT INTO public.events VALUES (9, 1, 0, '{"certificate_sha256":"b1b5359ea22bf6a6664bc4f8d21aa5da6bb2fd6fc35c21702c277d9edd16caee"}');
INSERT INTO public.events VALUES (10, 2, 0, '{"certificate_sha256":"298c4b5edf6c9e643c2952dc98656607a202e2e94734c986b81b1818de98ff57"}');
INSERT INTO public.events VALUES (11, 3, 0, '{"certificate_sha256":"9d7c1d3083db8a608bd3f8bad48ff17bea38c8409836fcc83b640524e43fc591"}');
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

INSERT INTO public.levels VALUES (1, 0, NULL, 'preprocessing', '{"agents":4,"depth":0,"goods":11,"handed":[[0,0,"23250"],[1,2,"19625/3"],[2,1,"13262.5"]],"kind":"preprocessing","micros":748}');
INSERT INTO public.levels VALUES (1, 1, 0, 'base', '{"agents":1,"depth":1,"goods":8,"kind":"base","micros":0}');
INSERT INTO public.levels VALUES (1, 2, 0, 'refinement', '{"agents":4,"changes":[[0,0,1],[1,2,0],[2,1,3],[3,3,0],[4,3,2],[6,3,2],[8,3,2],[9,3,2]],"depth":2,"goods":11,"kind":"refinement","micros":25068}');
INSERT INTO public.levels VALUES (2, 0, NULL, 'charity', '{"agents":2,"depth":0,"goods":6,"kind":"charity","micros":6191,"moves":[[0,0],[1,0],[3,0],[4,0]],"pick":[1],"start":[0,0,0,0,0,0]}');
INSERT INTO public.levels VALUES (2, 1, 0, 'refinement', '{"agents":2,"changes":[],"depth":1,"goods":6,"kind":"refinement","micros":6479}');
INSERT INTO public.levels VALUES (3, 0, NULL, 'cut-and-choose', '{"agents":3,"depth":0,"goods":7,"kind":"cut-and-choose","micros":920,"moves":[[1,0],[5,1]],"pick":[2,1]}');
INSERT INTO public.levels VALUES (3, 1, 0, 'cut-and-choose', '{"agents":2,"depth":1,"goods":7,"kind":"cut-and-choose","micros":1147,"moves":[[2,0],[4,0],[6,0],[1,0]],"pick":[1,0]}');
INSERT INTO public.levels VALUES (3, 2, 1, 'base', '{"agents":1,"depth":2,"goods":7,"kind":"base","micros":0}');

INSERT INTO public.log_keys VALUES (1, 'propavg/22bf00312e71b5597436a247+4dd3472f+AQOhB7/zzhC+HXDdGOdLwJln5NYwm6UNXx3chmQSVTG4');

INSERT INTO public.results VALUES (4, 1797736638485, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'cancelled', NULL);
INSERT INTO public.results VALUES (1, 1797736638583, 1.474786, 0.664516, true, true, true, true, true, true, false, true, true, 'succeeded', NULL);
INSERT INTO public.results VALUES (2, 1797736638640, 1.280244, 0.268293, true, true, true, true, true, true, true, true, true, 'succeeded', NULL);
INSERT INTO public.results VALUES (3, 1797736638677, 0.9615, 0.166667, false, true, true, true, true, true, false, true, true, 'succeeded', NULL);
INSERT INTO public.results VALUES (5, 1797736638789, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'failed', 'an example');

INSERT INTO public.tokens VALUES ('a1f36cb55a54e7a597bb0971efb58f6e4a3dc8baab8b9f9cb97fb2abcffaf914', 'old', 'auditor', 1797736638827, 1797736638847);

INSERT INTO public.tree_runs VALUES (0, 0, '\x95988dc50e89a5c2eb94e0fb477dd7ed5e2e545fb8823e2dd5023202e27be3c336e18ae36fe37afe4b6fd836f7980d65f6dca931fcdd6cd9a0942dcc40d1655c5683857be90e5af4424120a673c5d3d5ca7110065904d464032c6e49b921009d48c4b6ba2ff045493e3637bb861a23b37442515de980af6426a2dfdcf09476f65174eda9d59df2bfcd7fcd338711e36cc1c06908dc665275a7af263207ff89ffc4cf7c62f2ddcc79f991b5166a91da527457c96f3cff44d9ee21c0440469b1bb528f1e075ed517ddf07fb60146df0cbff90e3bd8d2d162d13a3a2a927c8eaf4d60109aa6fa390d5a2300e46c08a0f9619cb68e20fa1cf53d997cfe4e2bbd673f989546677e9e0235018d7b6f385e1bec990e8a943f34153c3275087dc6378d845c99b732eb403c13fca773535e87ac82c85245bbbc456247fb0f8a710531c26a4f9f35fea405cef4421d3ff4741c0811751aa78f9c80e67829fa850052692aea9034e2a7c3f61fe72c03bcaaf03b657843b0767abbd94fc8131571aafa766ad2fc0f2824c243c3b62bdc2e6a9418b7c768a14beabd4c5b8d81e70e5c2d385767755e2f20c844def3954d0687244391b1c7a4c072c4572202090a11fe360d975641d51e6432e33f53277cd7969c813fde0e2089750a344e41e3d83282ad834114f387bca4f560b4e91e9381b0dc1395420ff9e334460760f30cb44dd8579be14292358bd71273be99cbb35be0c95df21159a42226a23b34e7ec112c3668746cbed36ef7a01e32759902b81283533beb16980c85771afff23882f1f1c5f18583226f557aa4a7a3485526d7195a5b36b2684989a53f789b89e4c486ddab41d5aacc493389956aa5a41cb5e1ee8484711cc6d052e625799f3c8f68b9cb8629493f91cf83015d407a8149517ea0a1ab9107cf784babbfe3788e26904f1675647c8838');
INSERT INTO public.tree_runs VALUES (1, 0, '\x2164833420f6ef0a9f2439b2defeea70afbedcb9c15cfc42f36c5faa87861c2509ff53cb6e583bce0e4c3457f02936702413f220c5a05a85185248785f591101dd46a8b0e7e56a5f38334d5ca3ba1933acd62c31f68e6c89dfc6aef456b09f957ff8d488d450e45e26baeffcbf4b96f14de30aef1a8e77a8a059c02fbc8277f82aa24f9f97dbc4b9043d684abafe288db38055ed2eecba6247e292ac1f53800e17c8c4914394a3e589e48c20cebc03405dcb674bca52c720a97dbbae5ced4a7e36e8272ab8d7d4ab10550488f36837626b17cc70a56bb53c9fa9dead29577644d8e06cb74d0120ddde0bbec6961d1198dbd803d85d8093ab250d2bf83ad36fb8f9272de594af67ccd93bfa681033374af50cfe609fde1ceda03fc98807a543f56e70c551d4cd47e660db2177908913fe608cd24dc54a72d1fd802d85956aea03');
INSERT INTO public.tree_runs VALUES (2, 0, '\x02f498ea316582db477dd1a7aa7e904cb14efe640184e028f4b6477cc78823a557f6cda3e6ac8abf9bbe482a4403444bc4c7cbc9bef199dd838214f6db1229b98fd9ffcbf100ef8e3254ac709115a47eabfa271a2320d597a413ccab3d24bedda90a451a09e6aabd36bbda5bcfa5b6836c90ee4941f3fd40180fd5b8c8ecca81196cc58392c799a44cbcd07e18f987873ff24e1ecd0151a23dd1a003414fadc5');
INSERT INTO public.tree_runs VALUES (3, 0, '\x3327f37020876567e9cde56e1858c88cd3e0ae12376487b782701363421fae7e059c46452fa4613f98863988f1a632da06f3b0014c5486221ae4f4dbfaffe74e');
INSERT INTO public.tree_runs VALUES (4, 0, '\x3ac860f4eaeddf22eb0dd64c5846de6c5016abc0a771af74076f114457b5aab0');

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


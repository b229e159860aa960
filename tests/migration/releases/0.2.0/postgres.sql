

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

CREATE FUNCTION public.propavg_batch_erased(bigint) RETURNS boolean
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    AS $_$ BEGIN RETURN EXISTS (SELECT 1 FROM event_groups WHERE batch_id = $1 AND kind || '' = 'batch_erased'); END $_$;

CREATE FUNCTION public.propavg_job_erased(bigint) RETURNS boolean
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    AS $_$ BEGIN RETURN EXISTS (SELECT 1 FROM events WHERE job_id = $1 AND (SELECT kind FROM event_groups WHERE id = group_id) = 'erased'); END $_$;

CREATE FUNCTION public.propavg_linked() RETURNS trigger
    LANGUAGE plpgsql
    SET enable_seqscan TO 'off'
    SET enable_bitmapscan TO 'off'
    AS $$ DECLARE broken boolean; BEGIN EXECUTE format(TG_ARGV[0], TG_TABLE_SCHEMA) INTO broken; IF broken THEN RAISE EXCEPTION USING ERRCODE = 'foreign_key_violation', MESSAGE = 'this change would leave a row without the one it refers to: ' || TG_NAME; END IF; RETURN NULL; END $$;

CREATE FUNCTION public.propavg_refuse() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RAISE EXCEPTION USING ERRCODE = 'integrity_constraint_violation', MESSAGE = 'this record in ' || TG_TABLE_NAME || ' is final'; END $$;

CREATE FUNCTION public.propavg_round_state(bigint) RETURNS text
    LANGUAGE plpgsql
    AS $_$ BEGIN RETURN (SELECT state FROM rounds WHERE id = $1); END $_$;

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

CREATE TABLE public.batch_labels (
    batch_id bigint NOT NULL,
    title text,
    files text NOT NULL,
    salt text NOT NULL
);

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
    cancelled bigint NOT NULL,
    choices text,
    revises bigint,
    erased bigint DEFAULT 0 NOT NULL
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

CREATE TABLE public.job_names (
    job_id bigint NOT NULL,
    names text NOT NULL
);

CREATE TABLE public.jobs (
    id bigint NOT NULL,
    batch_id bigint NOT NULL,
    agents integer NOT NULL,
    goods integer NOT NULL,
    name text NOT NULL,
    instance text NOT NULL,
    currency text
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

CREATE TABLE public.receipts (
    job_id bigint NOT NULL,
    agent integer NOT NULL,
    salt text NOT NULL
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
    guarantee text,
    preferred text,
    CONSTRAINT ck_results_fair CHECK (((status <> 'succeeded'::text) OR (propavg IS TRUE) OR (guarantee IS NOT NULL))),
    CONSTRAINT ck_results_status CHECK ((status = ANY (ARRAY['succeeded'::text, 'failed'::text, 'cancelled'::text])))
);

CREATE TABLE public.rounds (
    id bigint NOT NULL,
    organiser text NOT NULL,
    submitter text NOT NULL,
    opened_at bigint NOT NULL,
    state text NOT NULL,
    deadline bigint,
    job bigint,
    plan text,
    seed text,
    salt text
);

CREATE SEQUENCE public.rounds_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.rounds_id_seq OWNED BY public.rounds.id;

CREATE TABLE public.seats (
    round_id bigint NOT NULL,
    agent integer NOT NULL,
    code_sha256 text NOT NULL,
    entry text,
    salt text,
    absence text,
    replaced_at bigint
);

CREATE TABLE public.self_checks (
    id bigint NOT NULL,
    at bigint NOT NULL,
    intact boolean NOT NULL,
    finding text NOT NULL
);

CREATE SEQUENCE public.self_checks_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.self_checks_id_seq OWNED BY public.self_checks.id;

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

ALTER TABLE ONLY public.rounds ALTER COLUMN id SET DEFAULT nextval('public.rounds_id_seq'::regclass);

ALTER TABLE ONLY public.self_checks ALTER COLUMN id SET DEFAULT nextval('public.self_checks_id_seq'::regclass);

INSERT INTO public.alembic_version VALUES ('0002');

INSERT INTO public.attempts VALUES (1, 1, 1, 'test', 1797766596229, 1797766596250, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (2, 2, 2, 'test', 1797766596253, 1797766596265, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (3, 3, 3, 'test', 1797766596268, 1797766596278, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (4, 5, 5, 'example', 1797766596293, 1797766596299, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (5, 6, 6, 'test', 1797766596405, 1797766596417, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (6, 7, 7, 'test', 1797766596422, 1797766596435, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (7, 8, 8, 'test', 1797766596438, 1797766596450, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (8, 9, 9, 'test', 1797766596454, 1797766596472, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (9, 10, 10, 'test', 1797766596476, 1797766596496, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (10, 11, 11, 'test', 1797766596500, 1797766596538, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (11, 12, 12, 'test', 1797766596542, 1797766596576, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (12, 13, 13, 'test', 1797766596579, 1797766596589, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (13, 14, 14, 'test', 1797766596591, 1797766596600, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (14, 15, 16, 'test', 1797766596603, 1797766596613, 'done', NULL, NULL, 2);
INSERT INTO public.attempts VALUES (15, 17, 17, 'test', 1797766597529, 1797766597540, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (16, 18, 18, 'test', 1797766597543, 1797766597555, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (17, 19, 19, 'test', 1797766597558, 1797766597572, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (18, 20, 20, 'test', 1797766597575, 1797766597587, 'done', NULL, NULL, 1);
INSERT INTO public.attempts VALUES (19, 21, 21, 'example', 1797766597712, NULL, 'running', NULL, NULL, 0);

INSERT INTO public.batch_labels VALUES (1, NULL, '["estate.csv"]', '67ab40d40391f2c380aa2f3c266b3d00');
INSERT INTO public.batch_labels VALUES (2, 'Zoë’s', '[]', '32c252e746b02634531a41cd9a9fdbd7');

INSERT INTO public.batch_tags VALUES ('estate', 1);

INSERT INTO public.batches VALUES (19, 21, 1, 'local:example', 1797766597705, 'recursive', 'none', 60, 0, NULL, 'df87694485ca62d6b177099bd47bd7288dbf50c0b9070c43d50525ce2fc9006d', 0, '[]', 0, 0, 0, NULL, NULL, 0);
INSERT INTO public.batches VALUES (1, 1, 1, 'local:example', 1797766596177, 'recursive', 'local', 60, 0, NULL, 'c26abb9d9f7810a68ffc9c7732ad5b8999a4b093be94700d116a50cb3f3f4009', 0, '[]', 1, 0, 0, NULL, NULL, 0);
INSERT INTO public.batches VALUES (2, 2, 1, 'local:example', 1797766596196, 'charity', 'optimal', 60, 0, NULL, '0f28fdd1202d77e43d438cf7d2479523d2ecc2d26f2e6ddb28ae15fdf54074c4', 0, '[]', 1, 0, 0, NULL, NULL, 0);
INSERT INTO public.batches VALUES (3, 3, 2, 'local:example', 1797766596207, 'recursive', 'none', 60, 0, NULL, '3f03b4aa74cf75a10eb4fd6a675fe45d389c9c59fd74def611ee74a9bfb1adec', 0, '[]', 1, 0, 1, NULL, NULL, 0);
INSERT INTO public.batches VALUES (4, 5, 1, 'local:example', 1797766596285, 'recursive', 'none', 60, 0, NULL, '1dc8496c225943edb501cb1b78fa18ea2eae9251eb94f5168060a8cb58c06620', 0, '[]', 0, 1, 0, NULL, NULL, 0);
INSERT INTO public.batches VALUES (5, 6, 1, 'local:example', 1797766596308, 'recursive', 'local', 60, 0, NULL, '7312c2870daa332f0ecebb3231256f66c0d2052593a3d8e074e1808399b81358', 0, '[]', 1, 0, 0, '{"guarantee":"PROPavg","prefer":["EF","PROP"],"seed":null,"settle":false}', NULL, 0);
INSERT INTO public.batches VALUES (6, 7, 1, 'local:example', 1797766596318, 'recursive', 'local', 60, 0, NULL, '25263f010d8d6ce667c6e0ee6107c8200706de58aef124b673f34fee2bad7a40', 0, '[]', 1, 0, 0, '{"guarantee":"PROPavg","prefer":[],"seed":"a draw","settle":false}', NULL, 0);
INSERT INTO public.batches VALUES (7, 8, 1, 'local:example', 1797766596327, 'recursive', 'local', 60, 0, NULL, 'b0b61e0cb6debe9f5698d223e23582abf9e5a8ab413716f257f0165fa3aed02f', 0, '[]', 1, 0, 0, '{"guarantee":"PROPavg","prefer":[],"seed":null,"settle":true}', NULL, 0);
INSERT INTO public.batches VALUES (8, 9, 1, 'local:example', 1797766596339, 'recursive', 'local', 60, 0, NULL, '3fef6ddab08f19af1dbdd3695c8e846f0f3d69e3c09f5b5d19f4f532e0a5cfaa', 0, '[]', 1, 0, 0, '{"guarantee":"PROPavg","prefer":[],"seed":null,"settle":true}', NULL, 0);
INSERT INTO public.batches VALUES (9, 10, 1, 'local:example', 1797766596349, 'recursive', 'local', 60, 0, NULL, 'cb94d47921940113160a14593d7f8937f684f538865904dbb8135689b60672d9', 0, '[]', 1, 0, 0, NULL, NULL, 0);
INSERT INTO public.batches VALUES (10, 11, 1, 'local:example', 1797766596359, 'recursive', 'local', 60, 0, NULL, 'a9449adb8ebb41bbe68b315dd4f53bf33ea2f366921c4644c27c17ad27d6af34', 0, '[]', 1, 0, 0, NULL, NULL, 0);
INSERT INTO public.batches VALUES (11, 12, 1, 'local:example', 1797766596370, 'recursive', 'local', 60, 0, NULL, 'fd5b324abe6f52b89960dd03e8bee2459d2d98173865b15ff4d0b16d716019ce', 0, '[]', 1, 0, 0, NULL, NULL, 0);
INSERT INTO public.batches VALUES (12, 13, 1, 'local:example', 1797766596381, 'recursive', 'local', 60, 0, NULL, '1cc0f964a358e0d24cd16403176456065459fddc9cb6281f5e025765a2675788', 0, '[]', 1, 0, 0, '{"guarantee":"EF1","prefer":[],"seed":null,"settle":false}', NULL, 0);
INSERT INTO public.batches VALUES (20, 22, 1, 'local:example', 1797766597718, 'recursive', 'local', 60, 0, NULL, '9b8c317d11cdb9ccf2dcfa4c0747da786643bf245bf5d90d7e3cfb065581b7cf', 0, '[]', 0, 0, 0, '{"guarantee":"PROPavg","prefer":[],"seed":null,"settle":true}', NULL, 0);
INSERT INTO public.batches VALUES (14, 15, 2, 'local:example', 1797766596398, 'recursive', 'none', 60, 0, NULL, 'b9be021b9741f983dcb08dd930442d0c144a97e38ce79912095ab65eb0e8aa48', 0, '[]', 1, 0, 0, NULL, NULL, 1);
INSERT INTO public.batches VALUES (15, 17, 1, 'round:01d7b3f29ee6fb3756f1ae0e6b79596e', 1797766597296, 'recursive', 'local', 60, 0, NULL, 'f99a6c3160a21850b751c5b258f21e0572c5687a2383adfc3ee506e009ee44ec', 0, '[]', 1, 0, 0, '{"guarantee":"PROPavg","prefer":[],"seed":"201faaf18f9afe0e41abedad1273569e","settle":false}', NULL, 0);
INSERT INTO public.batches VALUES (16, 18, 1, 'round:e2e6403dc034c74883ce6c9f685af636', 1797766597372, 'recursive', 'local', 60, 0, NULL, 'd587e7cd9a51e986a865b7b54850897624b952daf922d794671e2333deb8d5d5', 0, '[]', 1, 0, 0, '{"guarantee":"PROPavg","prefer":[],"seed":"3e21de10e0c9c88984f7e89148a06057","settle":true}', NULL, 0);
INSERT INTO public.batches VALUES (17, 19, 1, 'round:2404dcf98219d2ac74f0f7b6dc5d39bd', 1797766597430, 'recursive', 'local', 60, 0, NULL, 'd975a894892f5ed1bbc0406e6f4ed9c19c76bfdd778959c52ac6bc064e35839e', 0, '[]', 1, 0, 0, '{"guarantee":"PROPavg","prefer":[],"seed":"5a5997ae2071142f76ffa674dcf64446","settle":false}', NULL, 0);

INSERT INTO public.certificates VALUES (1, '{"allocation":{"Daniel":["Lake cabin"],"Miriam":["Piano","Wedding ring"],"Sofía":["Oil painting","Dining table","Silver cutlery","Photo albums"],"Tom":["Pickup truck","Grandfather clock","Woodworking tools","Sailing dinghy"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"Miriam","allowance":"14700","share":"23250","value":"24000"},{"agent":"Daniel","allowance":"1400","share":"24875","value":"55000"},{"agent":"Sofía","allowance":"42250/3","share":"24762.5","value":"29500"},{"agent":"Tom","allowance":"14200","share":"25750","value":"44800"}],"instance_sha256":"53e1c681a5fb80c8d242a79e8c358d87ba2e1ffac9c6b2acc75a702dfc8303d1","job":1,"levels_sha256":"2a63ec428d467b3d19c4de62af28aebdd37380a15022a0e964b59e383f7f7795","options":{"method":"recursive","refine":"local","time_limit":"60"},"solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (2, '{"allocation":{"Zoë":["good3","good6"],"😀":["good1","good2","good4","good5"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"Zoë","allowance":"1/3","share":"41/12","value":"4"},{"agent":"😀","allowance":"1","share":"5","value":"7"}],"instance_sha256":"6b592ca1ed1db3b25b31524a526fda1df49d6ee69239719534f01f46d9c65ea7","job":2,"levels_sha256":"cdee650dc899bd4eff467b5d3ef3ccc146bfe972a79bbc3286fc337b64edfd92","optimality":{"gap":"0","proven":true},"options":{"method":"charity","refine":"optimal","time_limit":"60"},"solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (3, '{"allocation":{"agent1":["good3","good5","good7"],"agent2":["good2","good6"],"agent3":["good1","good4"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":false,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"agent1","allowance":"1.5","share":"3","value":"3"},{"agent":"agent2","allowance":"1.5","share":"3","value":"2"},{"agent":"agent3","allowance":"1","share":"3","value":"4"}],"instance_sha256":"73c9cffa1ff9fb05a44a37e0099128d792f01e8da8c6054b2f87b44aff6ee4e1","job":3,"levels_sha256":"28ff1e37e1f68a254f84842babf05a9a44a0105b7c7f134dbbb86678c5420071","options":{"method":"recursive","refine":"none","time_limit":"60"},"solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (6, '{"allocation":{"Ann":["piano"],"Bo":["lamp"],"Zanzibar":["xylophone"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"weighted PROP1","inequalities":[{"agent":"Ann","allowance":"0.5","share":"674746289","value":"867530942"},{"agent":"Bo","allowance":"1.5","share":"55512352/9","value":"55512349"},{"agent":"Zanzibar","allowance":"1","share":"77709313/9","value":"77709311"}],"instance_sha256":"f2be5ae1398f76de61d1e6a517c9fd5fb0216e605b76ff0b45eab563cc1f8b24","job":6,"levels_sha256":"43d1632d7912b097c867c7d71f4668e457fa575c2fd82c839f5bf0753862c999","options":{"method":"recursive","prefer":["EF","PROP"],"refine":"local","time_limit":"60"},"preferred":{"EF":"met","PROP":"met","PROPavg":"met"},"solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (7, '{"allocation":{"Ann":["piano"],"Bo":["lamp"],"Zanzibar":["xylophone"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"EF with payments","inequalities":[{"agent":"Ann","allowance":"0.5","share":"289176981","value":"867530942"},{"agent":"Bo","allowance":"1.5","share":"55512352/3","value":"55512349"},{"agent":"Zanzibar","allowance":"1","share":"77709313/3","value":"77709311"}],"instance_sha256":"f64ea983d8e45241d17866bbb8c3534f0e7994e0cba79b1387cc5975f146393f","job":7,"levels_sha256":"397b4aac1ccdb162b0f0281bc96c033fc3298ee26df70cb375a4262189e02ffc","options":{"method":"recursive","refine":"local","seed":"a draw","time_limit":"60"},"payments":{"Ann":"181/6","Bo":"181/6","Zanzibar":"181/6"},"solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (8, '{"allocation":{"Ann":["piano"],"Bo":["lamp"],"Zanzibar":["xylophone"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"weighted PROP with payments","inequalities":[{"agent":"Ann","allowance":"0.5","share":"173506188.6","value":"867530942"},{"agent":"Bo","allowance":"1.5","share":"22204940.8","value":"55512349"},{"agent":"Zanzibar","allowance":"1","share":"31083725.2","value":"77709311"}],"instance_sha256":"48eb450c53b23f7a6d28ec31033d7f1a3103bdfcc8a6bb2de0d0fb63cae751e7","job":8,"levels_sha256":"44d3343bd14215dde9b55ecf312a2296ff531304c12f81da143a1a67ab842dfe","options":{"method":"recursive","refine":"local","settle":true,"time_limit":"60"},"payments":{"Ann":"-539233203.92","Bo":"276275690.76","Zanzibar":"262957513.16"},"solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (9, '{"allocation":{"Ann":["xylophone"],"Bo":["piano"],"Zanzibar":["lamp"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":false,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":false},"format":"propavg-certificate/2","guarantee":"terms","inequalities":[{"agent":"Ann","allowance":"433765471.5","share":"289176981","value":"0"},{"agent":"Bo","allowance":"27756174.5","share":"55512352/3","value":"3"},{"agent":"Zanzibar","allowance":"38854656.5","share":"77709313/3","value":"0"}],"instance_sha256":"c205a6d35d5317bfc7924c9845d072d220c76355408c2fda2089b88915af0cf9","job":9,"levels_sha256":"cb4fae8cc9433a8fa8de657e36dadd86205e7ea97b9651e11122527a6a1a1c11","options":{"method":"recursive","refine":"local","settle":true,"time_limit":"60"},"payments":{"Ann":"1601840230/9","Bo":"-834215570/9","Zanzibar":"-767624660/9"},"preferred":{"PROPavg":"met"},"solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (10, '{"allocation":{"Ann":["piano"],"Bo":["lamp #1"],"Zanzibar":["xylophone"]},"fairness":{"Avg-EFX":false,"EF":true,"EF1":true,"EFX":true,"PROP":false,"PROP1":false,"PROPavg":false,"PROPm":false,"PROPx":false},"format":"propavg-certificate/2","guarantee":"terms","inequalities":[{"agent":"Ann","allowance":"0.5","share":"289176982","value":"867530942"},{"agent":"Bo","allowance":"1.5","share":"222049399/3","value":"55512349"},{"agent":"Zanzibar","allowance":"1","share":"77709313/3","value":"77709311"}],"instance_sha256":"7ce5ee30179dd6f230f580ad2d09796f204385f48b389fabdd553d96e7e01ee1","job":10,"levels_sha256":"5d828bab11bd4a542af637f1b35f9764d8311e20e67aa9552eb8e5e2ffa2d97d","options":{"method":"recursive","refine":"local","time_limit":"60"},"preferred":{"PROPavg":"impossible"},"solver":"propavg 0.2.0","unassigned":["lamp #2","lamp #3","lamp #4"]}');
INSERT INTO public.certificates VALUES (11, '{"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"terms","inequalities":[{"agent":"Ann","allowance":"0.5","share":"11567079240","value":"26025928270"},{"agent":"Bo","allowance":"0","share":"2220494080/3","value":"1665370500"},{"agent":"Zanzibar","allowance":"0","share":"3108372520/3","value":"2331279330"}],"instance_sha256":"5fed83950026305d9f4599ea6ce133d330aa9c0d6ebc73279d6f7120db158986","job":11,"levels_sha256":"95b28b499dd6761aa0542421b2306db2d465478653d42e0244723977f36713d2","options":{"method":"recursive","refine":"local","time_limit":"60"},"preferred":{"PROPavg":"met"},"quantities":{"Ann":{"lamp":10,"piano":30,"xylophone":10},"Bo":{"lamp":30,"piano":10},"Zanzibar":{"xylophone":30}},"solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (12, '{"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"PROPavg","inequalities":[{"agent":"Ann","allowance":"0.5","share":"11567079240","value":"34701237680"},{"agent":"Bo","allowance":"1.5","share":"2220494080/3","value":"2220493960"},{"agent":"Zanzibar","allowance":"1","share":"3108372520/3","value":"3108372440"}],"instance_sha256":"5800e9be27ecb2529e3d7fcfbe8e66f91bffabb0bc7490e7898e397fa6e7be52","job":12,"levels_sha256":"829f54795f7821b2179f91e6bd2562784e2878fd1172faa01ead30ab85c9fae1","options":{"method":"recursive","refine":"local","time_limit":"60"},"quantities":{"Ann":{"piano":40},"Bo":{"lamp":40},"Zanzibar":{"xylophone":40}},"solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (13, '{"allocation":{"agent1":["good1"],"agent2":["good3"],"agent3":["good2"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"EF1","inequalities":[{"agent":"agent1","allowance":"1.5","share":"2","value":"3"},{"agent":"agent2","allowance":"2","share":"2","value":"2"},{"agent":"agent3","allowance":"1.5","share":"2","value":"3"}],"instance_sha256":"8f96cd45fa26436586ff7958ecbf9b6a9a341b592215033f06e5c685398b3e14","job":13,"levels_sha256":"6418bd573d3c03f0eae20b597730c9ed0aed14ff1dd5bca3f6ec3e4f9e76e422","options":{"guarantee":"EF1","method":"recursive","refine":"local","time_limit":"60"},"scores":"ranks","solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (16, '{"allocation":{"agent1":["good7"],"agent2":["good2"],"agent3":["good1","good3","good4","good5","good6","good8","good9"]},"fairness":{"Avg-EFX":false,"EF":false,"EF1":false,"EFX":false,"PROP":false,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":false},"format":"propavg-certificate/1","inequalities":[{"agent":"agent1","allowance":"30","share":"1000/3","value":"403"},{"agent":"agent2","allowance":"185","share":"1000/3","value":"181"},{"agent":"agent3","allowance":"213.5","share":"1000/3","value":"573"}],"instance_sha256":"396bdc6aa99213dd72bf535b8029323c02dc9f9d861c2eb83cb59c489425e37f","job":16,"levels_sha256":"f998db74b897f14dac734501a4db74cbcd9ac5d77cec0971477564156bbdbe7b","options":{"method":"recursive","refine":"none","time_limit":"60"},"solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (17, '{"allocation":{"Ann":["piano"],"Bo":["lamp"],"Zanzibar":["xylophone"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"PROPavg","inequalities":[{"agent":"Ann","allowance":"0.5","share":"289176981","value":"867530942"},{"agent":"Bo","allowance":"1.5","share":"55512352/3","value":"55512349"},{"agent":"Zanzibar","allowance":"1","share":"77709313/3","value":"77709311"}],"instance_sha256":"60e4c6237e8de2008b149e4694b1b698c17867a4df80993e21572eda6992ef49","job":17,"levels_sha256":"92c1c335bf13ee5ad30d273e90e828448b3a789e9138c94df15a214cd1ccf0a5","options":{"method":"recursive","refine":"local","seed":"201faaf18f9afe0e41abedad1273569e","time_limit":"60"},"solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (18, '{"allocation":{"Ann":["piano"],"Zanzibar":["lamp","xylophone"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"EF with payments","inequalities":[{"agent":"Ann","allowance":"0","share":"433765471.5","value":"867530942"},{"agent":"Zanzibar","allowance":"5","share":"7.5","value":"10"}],"instance_sha256":"585b44f9b8f183681112119d024928a68679c025a536201f9e7f759fd77ff9dd","job":18,"levels_sha256":"6031ca30ee67526623b2fdbef3dfb358475999082e7484d6ef73594db10abcaf","options":{"method":"recursive","refine":"local","seed":"3e21de10e0c9c88984f7e89148a06057","settle":true,"time_limit":"60"},"payments":{"Ann":"0","Zanzibar":"0"},"solver":"propavg 0.2.0"}');
INSERT INTO public.certificates VALUES (19, '{"allocation":{"Ann":["lamp"],"Bo":["xylophone"],"Zanzibar":["piano"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":false,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"terms","inequalities":[{"agent":"Ann","allowance":"1.5","share":"5/3","value":"2"},{"agent":"Bo","allowance":"2.5","share":"5/3","value":"0"},{"agent":"Zanzibar","allowance":"1","share":"5/3","value":"3"}],"instance_sha256":"a81b89694e9984906242589c67f31b1fd27c00f91cc6c60157ccd61e6f8da182","job":19,"levels_sha256":"892962e8d95da0293b872f8a5f8d6a4b540dcca35e28ddd6fd799040e6d18923","options":{"method":"recursive","refine":"local","seed":"5a5997ae2071142f76ffa674dcf64446","time_limit":"60"},"preferred":{"PROPavg":"met"},"scores":"ranks","solver":"propavg 0.2.0"}');

INSERT INTO public.checkpoints VALUES (51, 'propavg/90067c04c9534c15a8f25b3d
51
8dOkc+pGGwtf4iOF9kWeUM5xWu0v5n9k/H+YFsuOL4U=

— propavg/90067c04c9534c15a8f25b3d f0WNQ2jFv8aKjjXUON9xyeXoXzva59phs+/wFA2nFGgycOE5vcTw3HuJYuHJGkejMX0kVaz8zGPFNHRY7Tk0vCtT9QQ=
');
INSERT INTO public.checkpoints VALUES (52, 'propavg/90067c04c9534c15a8f25b3d
52
HEwWf9q8pStTqYeKRcD5kpY9IKjBydkDRxJPTlMTWzg=

— propavg/90067c04c9534c15a8f25b3d f0WNQ/iK3iYinmoCovWGRFy/cGbNVVh588vUpIAcGyiwPaW9GVST+g8vUkrsFcIwS5QN1xNzEGAVwOc9Xanx2xLiaAI=
');
INSERT INTO public.checkpoints VALUES (53, 'propavg/90067c04c9534c15a8f25b3d
53
uS0iU5SrWDI/rGHq1GZ1Fg3mh5ySdT70jF1ST3uVabw=

— propavg/90067c04c9534c15a8f25b3d f0WNQ1hLQgI+LKCFByVw+XUTDRFDOC2UAlvnm8rbBQ1NhEElLu04xebvfXXirNA6BGzb8g9DGt6jYKHwvEZvt99ocgY=
');
INSERT INTO public.checkpoints VALUES (54, 'propavg/90067c04c9534c15a8f25b3d
54
8rcGXcUKzzrsynD1g2AFWqAZydwAQCzcJZPqOA1O1zo=

— propavg/90067c04c9534c15a8f25b3d f0WNQ3x4fJ2J4cBXK8d0IPZifeCuvQcYcLm7QOm0C/hnq0es/3nzM6SA1g9PZPwRukyz2TrvUfClWtcrNfQQabSaVAA=
');
INSERT INTO public.checkpoints VALUES (55, 'propavg/90067c04c9534c15a8f25b3d
55
rSVADaeuFcvnzOMoDWbYCVpTU4KbQ4wz5O50ctdhuDs=

— propavg/90067c04c9534c15a8f25b3d f0WNQ1Pn/mY2GOGlUS58KGmdQ3ZyXn9H8Xxa13qZ9PaSdABaNYGYtU0149IjhkFCaMNydyNbOnTIo2+rCKJO5Is8UAE=
');
INSERT INTO public.checkpoints VALUES (56, 'propavg/90067c04c9534c15a8f25b3d
56
9zGChmUfsfJeRpQNOcBK0wsIqgiqXySmMtHWem+7lTU=

— propavg/90067c04c9534c15a8f25b3d f0WNQ60C3dTfsEM2bH/7ew8iXC9SI7BvmIelqhTNsuMgzjbkTOtW00qdoynR39xpi1pywSS0nZd4g0ESO9DSsJgUpAQ=
');
INSERT INTO public.checkpoints VALUES (57, 'propavg/90067c04c9534c15a8f25b3d
57
Om5c27HhYz3sFTxKZ6npy4sVofr9O7g1aoU7TYv///4=

— propavg/90067c04c9534c15a8f25b3d f0WNQ1di3ojWIYwgfaiSq2ACamc/TxS+8SIexUimmbKLcjwtOnjuRAkxSS6ETaXJXZECRDjR5GGENFAGhibq3x/evwg=
');
INSERT INTO public.checkpoints VALUES (58, 'propavg/90067c04c9534c15a8f25b3d
58
OLHcFztru+5TZDIjxonlLB531KSfVOTDRiAQYQx8L0Y=

— propavg/90067c04c9534c15a8f25b3d f0WNQ19ys6HFhFo3a/erwUXlUjWw9357iWh7VvSpr1CBygAeaYSKc1sCuP6Y3G91wQkmBFr3fz6DYsQboyinEHjYPgM=
');
INSERT INTO public.checkpoints VALUES (59, 'propavg/90067c04c9534c15a8f25b3d
59
0J/evzZ+FTaoIe56hNhOMeVPesJR/Dp+BW29KjVqQOY=

— propavg/90067c04c9534c15a8f25b3d f0WNQ2AGWq4NMZWdWOvoBglp0BaI4KDtpeeWppPcBJxavDe20fojFsgfqSSfEorG5i3tfue1rpBkQ5oqf9u8b7EyVwg=
');
INSERT INTO public.checkpoints VALUES (109, 'propavg/90067c04c9534c15a8f25b3d
109
JFrobFb4yAcJYyENP2Rg2ag5WOaXX+kMXVoddbqbkvE=

— propavg/90067c04c9534c15a8f25b3d f0WNQwXNsPSPpNaF0dHJ14/zopG3wbtv3H26Ce+wVFm4RnPC5UhE8WsspLeyZ23BBHZHP3ZtEXOEVEJJAFcxAwUkSAE=
');

INSERT INTO public.chunks VALUES (21, 21, 19, 0, 0, 0, 1797766597705, 1797766597705, 19, 1797766598713, NULL);
INSERT INTO public.chunks VALUES (22, 22, 20, 0, 0, 0, 1797766597718, 1797766597718, NULL, NULL, NULL);

INSERT INTO public.counters VALUES ('unscrubbed', 0);
INSERT INTO public.counters VALUES ('batch', 20);
INSERT INTO public.counters VALUES ('job', 22);

INSERT INTO public.event_groups VALUES (1, 'key_added', 'local:example', 1797766596117, NULL, 1, 0);
INSERT INTO public.event_groups VALUES (2, 'batch_created', 'local:example', 1797766596177, 1, 1, 1);
INSERT INTO public.event_groups VALUES (3, 'submitted', 'local:example', 1797766596177, 1, 1, 2);
INSERT INTO public.event_groups VALUES (4, 'batch_created', 'local:example', 1797766596196, 2, 1, 3);
INSERT INTO public.event_groups VALUES (5, 'submitted', 'local:example', 1797766596196, 2, 1, 4);
INSERT INTO public.event_groups VALUES (6, 'batch_created', 'local:example', 1797766596207, 3, 1, 5);
INSERT INTO public.event_groups VALUES (7, 'submitted', 'local:example', 1797766596207, 3, 2, 6);
INSERT INTO public.event_groups VALUES (8, 'cancelled', 'local:example', 1797766596215, 3, 1, 8);
INSERT INTO public.event_groups VALUES (9, 'succeeded', 'worker:test', 1797766596243, 1, 1, 9);
INSERT INTO public.event_groups VALUES (10, 'succeeded', 'worker:test', 1797766596261, 2, 1, 10);
INSERT INTO public.event_groups VALUES (11, 'succeeded', 'worker:test', 1797766596274, 3, 1, 11);
INSERT INTO public.event_groups VALUES (12, 'batch_created', 'local:example', 1797766596285, 4, 1, 12);
INSERT INTO public.event_groups VALUES (13, 'submitted', 'local:example', 1797766596285, 4, 1, 13);
INSERT INTO public.event_groups VALUES (14, 'failed', 'worker:example', 1797766596297, 4, 1, 14);
INSERT INTO public.event_groups VALUES (15, 'batch_created', 'local:example', 1797766596308, 5, 1, 15);
INSERT INTO public.event_groups VALUES (16, 'submitted', 'local:example', 1797766596308, 5, 1, 16);
INSERT INTO public.event_groups VALUES (17, 'batch_created', 'local:example', 1797766596318, 6, 1, 17);
INSERT INTO public.event_groups VALUES (18, 'submitted', 'local:example', 1797766596318, 6, 1, 18);
INSERT INTO public.event_groups VALUES (19, 'batch_created', 'local:example', 1797766596327, 7, 1, 19);
INSERT INTO public.event_groups VALUES (20, 'submitted', 'local:example', 1797766596327, 7, 1, 20);
INSERT INTO public.event_groups VALUES (21, 'batch_created', 'local:example', 1797766596339, 8, 1, 21);
INSERT INTO public.event_groups VALUES (22, 'submitted', 'local:example', 1797766596339, 8, 1, 22);
INSERT INTO public.event_groups VALUES (23, 'batch_created', 'local:example', 1797766596349, 9, 1, 23);
INSERT INTO public.event_groups VALUES (24, 'submitted', 'local:example', 1797766596349, 9, 1, 24);
INSERT INTO public.event_groups VALUES (25, 'batch_created', 'local:example', 1797766596359, 10, 1, 25);
INSERT INTO public.event_groups VALUES (26, 'submitted', 'local:example', 1797766596359, 10, 1, 26);
INSERT INTO public.event_groups VALUES (27, 'batch_created', 'local:example', 1797766596370, 11, 1, 27);
INSERT INTO public.event_groups VALUES (28, 'submitted', 'local:example', 1797766596370, 11, 1, 28);
INSERT INTO public.event_groups VALUES (29, 'batch_created', 'local:example', 1797766596381, 12, 1, 29);
INSERT INTO public.event_groups VALUES (30, 'submitted', 'local:example', 1797766596381, 12, 1, 30);
INSERT INTO public.event_groups VALUES (31, 'batch_created', 'local:example', 1797766596390, 13, 1, 31);
INSERT INTO public.event_groups VALUES (32, 'submitted', 'local:example', 1797766596390, 13, 1, 32);
INSERT INTO public.event_groups VALUES (33, 'batch_created', 'local:example', 1797766596398, 14, 1, 33);
INSERT INTO public.event_groups VALUES (34, 'submitted', 'local:example', 1797766596398, 14, 2, 34);
INSERT INTO public.event_groups VALUES (35, 'succeeded', 'worker:test', 1797766596413, 5, 1, 36);
INSERT INTO public.event_groups VALUES (36, 'succeeded', 'worker:test', 1797766596430, 6, 1, 37);
INSERT INTO public.event_groups VALUES (37, 'succeeded', 'worker:test', 1797766596446, 7, 1, 38);
INSERT INTO public.event_groups VALUES (38, 'succeeded', 'worker:test', 1797766596467, 8, 1, 39);
INSERT INTO public.event_groups VALUES (39, 'succeeded', 'worker:test', 1797766596491, 9, 1, 40);
INSERT INTO public.event_groups VALUES (40, 'succeeded', 'worker:test', 1797766596533, 10, 1, 41);
INSERT INTO public.event_groups VALUES (41, 'succeeded', 'worker:test', 1797766596570, 11, 1, 42);
INSERT INTO public.event_groups VALUES (42, 'succeeded', 'worker:test', 1797766596585, 12, 1, 43);
INSERT INTO public.event_groups VALUES (43, 'succeeded', 'worker:test', 1797766596596, 13, 1, 44);
INSERT INTO public.event_groups VALUES (44, 'succeeded', 'worker:test', 1797766596609, 14, 2, 45);
INSERT INTO public.event_groups VALUES (45, 'erased', 'local:example', 1797766596634, 13, 1, 47);
INSERT INTO public.event_groups VALUES (46, 'batch_erased', 'local:example', 1797766596656, 13, 1, 48);
INSERT INTO public.event_groups VALUES (47, 'erased', 'local:example', 1797766596684, 14, 1, 49);
INSERT INTO public.event_groups VALUES (48, 'receipt_issued', 'local:example', 1797766596787, 1, 1, 50);
INSERT INTO public.event_groups VALUES (49, 'receipt_issued', 'local:example', 1797766596862, 5, 1, 51);
INSERT INTO public.event_groups VALUES (50, 'receipt_issued', 'local:example', 1797766596910, 6, 1, 52);
INSERT INTO public.event_groups VALUES (51, 'receipt_issued', 'local:example', 1797766596962, 7, 1, 53);
INSERT INTO public.event_groups VALUES (52, 'receipt_issued', 'local:example', 1797766597009, 8, 1, 54);
INSERT INTO public.event_groups VALUES (53, 'receipt_issued', 'local:example', 1797766597061, 9, 1, 55);
INSERT INTO public.event_groups VALUES (54, 'receipt_issued', 'local:example', 1797766597107, 10, 1, 56);
INSERT INTO public.event_groups VALUES (55, 'receipt_issued', 'local:example', 1797766597152, 11, 1, 57);
INSERT INTO public.event_groups VALUES (56, 'receipt_issued', 'local:example', 1797766597204, 12, 1, 58);
INSERT INTO public.event_groups VALUES (57, 'token_created', 'local:example', 1797766597230, NULL, 1, 59);
INSERT INTO public.event_groups VALUES (58, 'round_opened', 'token:executor', 1797766597237, NULL, 1, 60);
INSERT INTO public.event_groups VALUES (59, 'entered', 'participant:1 of r1', 1797766597259, NULL, 1, 61);
INSERT INTO public.event_groups VALUES (60, 'entered', 'participant:2 of r1', 1797766597275, NULL, 1, 62);
INSERT INTO public.event_groups VALUES (61, 'entered', 'participant:3 of r1', 1797766597286, NULL, 1, 63);
INSERT INTO public.event_groups VALUES (62, 'batch_created', 'round:01d7b3f29ee6fb3756f1ae0e6b79596e', 1797766597296, 15, 1, 64);
INSERT INTO public.event_groups VALUES (63, 'submitted', 'round:01d7b3f29ee6fb3756f1ae0e6b79596e', 1797766597296, 15, 1, 65);
INSERT INTO public.event_groups VALUES (64, 'round_closed', 'server', 1797766597293, NULL, 1, 66);
INSERT INTO public.event_groups VALUES (65, 'round_opened', 'token:executor', 1797766597311, NULL, 1, 67);
INSERT INTO public.event_groups VALUES (66, 'entered', 'participant:1 of r2', 1797766597323, NULL, 1, 68);
INSERT INTO public.event_groups VALUES (67, 'link_replaced', 'token:executor', 1797766597332, NULL, 1, 69);
INSERT INTO public.event_groups VALUES (68, 'deadline_moved', 'token:executor', 1797766597343, NULL, 1, 70);
INSERT INTO public.event_groups VALUES (69, 'absence_decided', 'token:executor', 1797766597353, NULL, 1, 71);
INSERT INTO public.event_groups VALUES (70, 'absence_decided', 'token:executor', 1797766597363, NULL, 1, 72);
INSERT INTO public.event_groups VALUES (71, 'batch_created', 'round:e2e6403dc034c74883ce6c9f685af636', 1797766597372, 16, 1, 73);
INSERT INTO public.event_groups VALUES (72, 'submitted', 'round:e2e6403dc034c74883ce6c9f685af636', 1797766597372, 16, 1, 74);
INSERT INTO public.event_groups VALUES (73, 'round_closed', 'server', 1797766597369, NULL, 1, 75);
INSERT INTO public.event_groups VALUES (74, 'round_opened', 'token:executor', 1797766597385, NULL, 1, 76);
INSERT INTO public.event_groups VALUES (75, 'entered', 'participant:1 of r3', 1797766597399, NULL, 1, 77);
INSERT INTO public.event_groups VALUES (76, 'entered', 'participant:2 of r3', 1797766597409, NULL, 1, 78);
INSERT INTO public.event_groups VALUES (77, 'entered', 'participant:3 of r3', 1797766597421, NULL, 1, 79);
INSERT INTO public.event_groups VALUES (78, 'batch_created', 'round:2404dcf98219d2ac74f0f7b6dc5d39bd', 1797766597430, 17, 1, 80);
INSERT INTO public.event_groups VALUES (79, 'submitted', 'round:2404dcf98219d2ac74f0f7b6dc5d39bd', 1797766597430, 17, 1, 81);
INSERT INTO public.event_groups VALUES (80, 'round_closed', 'server', 1797766597427, NULL, 1, 82);
INSERT INTO public.event_groups VALUES (81, 'round_opened', 'token:executor', 1797766597443, NULL, 1, 83);
INSERT INTO public.event_groups VALUES (82, 'entered', 'participant:2 of r4', 1797766597454, NULL, 1, 84);
INSERT INTO public.event_groups VALUES (83, 'round_called_off', 'token:executor', 1797766597463, NULL, 1, 85);
INSERT INTO public.event_groups VALUES (84, 'round_opened', 'token:executor', 1797766597473, NULL, 1, 86);
INSERT INTO public.event_groups VALUES (85, 'entered', 'participant:1 of r5', 1797766597484, NULL, 1, 87);
INSERT INTO public.event_groups VALUES (86, 'entered', 'participant:2 of r5', 1797766597494, NULL, 1, 88);
INSERT INTO public.event_groups VALUES (87, 'entered', 'participant:3 of r5', 1797766597505, NULL, 1, 89);
INSERT INTO public.event_groups VALUES (88, 'batch_created', 'round:b6615d31e94b05869ba91d6b6eae2351', 1797766597515, 18, 1, 90);
INSERT INTO public.event_groups VALUES (89, 'submitted', 'round:b6615d31e94b05869ba91d6b6eae2351', 1797766597515, 18, 1, 91);
INSERT INTO public.event_groups VALUES (90, 'round_closed', 'server', 1797766597512, NULL, 1, 92);
INSERT INTO public.event_groups VALUES (91, 'succeeded', 'worker:test', 1797766597535, 15, 1, 93);
INSERT INTO public.event_groups VALUES (92, 'succeeded', 'worker:test', 1797766597550, 16, 1, 94);
INSERT INTO public.event_groups VALUES (93, 'succeeded', 'worker:test', 1797766597567, 17, 1, 95);
INSERT INTO public.event_groups VALUES (94, 'succeeded', 'worker:test', 1797766597581, 18, 1, 96);
INSERT INTO public.event_groups VALUES (95, 'erased', 'token:executor', 1797766597600, 18, 1, 97);
INSERT INTO public.event_groups VALUES (96, 'batch_erased', 'token:executor', 1797766597609, 18, 1, 98);
INSERT INTO public.event_groups VALUES (97, 'round_erased', 'token:executor', 1797766597615, NULL, 1, 99);
INSERT INTO public.event_groups VALUES (98, 'round_opened', 'token:executor', 1797766597619, NULL, 1, 100);
INSERT INTO public.event_groups VALUES (99, 'entered', 'participant:1 of r6', 1797766597631, NULL, 1, 101);
INSERT INTO public.event_groups VALUES (100, 'entered', 'participant:2 of r6', 1797766597640, NULL, 1, 102);
INSERT INTO public.event_groups VALUES (101, 'batch_created', 'local:example', 1797766597705, 19, 1, 103);
INSERT INTO public.event_groups VALUES (102, 'submitted', 'local:example', 1797766597705, 19, 1, 104);
INSERT INTO public.event_groups VALUES (103, 'batch_created', 'local:example', 1797766597718, 20, 1, 105);
INSERT INTO public.event_groups VALUES (104, 'submitted', 'local:example', 1797766597718, 20, 1, 106);
INSERT INTO public.event_groups VALUES (105, 'token_created', 'local:example', 1797766597723, NULL, 1, 107);
INSERT INTO public.event_groups VALUES (106, 'token_revoked', 'local:example', 1797766597726, NULL, 1, 108);

INSERT INTO public.events VALUES (1, NULL, 0, '{"public_key":"propavg/90067c04c9534c15a8f25b3d+7f458d43+AQOhB7/zzhC+HXDdGOdLwJln5NYwm6UNXx3chmQSVTG4"}');
INSERT INTO public.events VALUES (3, 1, 0, '{"instance_sha256":"53e1c681a5fb80c8d242a79e8c358d87ba2e1ffac9c6b2acc75a702dfc8303d1"}');
INSERT INTO public.events VALUES (2, NULL, 0, '{"content_sha256":"c26abb9d9f7810a68ffc9c7732ad5b8999a4b093be94700d116a50cb3f3f4009","first_job":"1","label_sha256":"ca2c27e11f87ef007ca98e7f43915f505beba32224306a498ecf96e817d0157a","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[\"estate\"]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (5, 2, 0, '{"instance_sha256":"6b592ca1ed1db3b25b31524a526fda1df49d6ee69239719534f01f46d9c65ea7"}');
INSERT INTO public.events VALUES (4, NULL, 0, '{"content_sha256":"0f28fdd1202d77e43d438cf7d2479523d2ecc2d26f2e6ddb28ae15fdf54074c4","first_job":"2","label_sha256":"e35173fdcb5de98d6f244759a2368f7e77eb7430bec7cc108a48f9da7e3d2ce2","method":"charity","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"optimal","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (7, 3, 0, '{"instance_sha256":"73c9cffa1ff9fb05a44a37e0099128d792f01e8da8c6054b2f87b44aff6ee4e1"}');
INSERT INTO public.events VALUES (7, 4, 1, '{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO public.events VALUES (6, NULL, 0, '{"content_sha256":"3f03b4aa74cf75a10eb4fd6a675fe45d389c9c59fd74def611ee74a9bfb1adec","first_job":"3","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"2","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (8, 4, 0, '{}');
INSERT INTO public.events VALUES (9, 1, 0, '{"certificate_sha256":"c3794e12f253fa448a128ed3f58acc6f9704fd2f9cd0b3214ebc3a5eb0a02108"}');
INSERT INTO public.events VALUES (10, 2, 0, '{"certificate_sha256":"a595a2101ca43da0da7071627ab0ba4fef8d118b497acf535c9cbcc369a9fb2a"}');
INSERT INTO public.events VALUES (11, 3, 0, '{"certificate_sha256":"c3e9220dd7df52e1e64cbb597f5e48cb85152179c73333ddcc0034bc5e79955c"}');
INSERT INTO public.events VALUES (13, 5, 0, '{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO public.events VALUES (12, NULL, 0, '{"content_sha256":"1dc8496c225943edb501cb1b78fa18ea2eae9251eb94f5168060a8cb58c06620","first_job":"5","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (14, 5, 0, '{"reason":"an example"}');
INSERT INTO public.events VALUES (16, 6, 0, '{"instance_sha256":"f2be5ae1398f76de61d1e6a517c9fd5fb0216e605b76ff0b45eab563cc1f8b24"}');
INSERT INTO public.events VALUES (15, NULL, 0, '{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[\"EF\",\"PROP\"],\"seed\":null,\"settle\":false}","content_sha256":"7312c2870daa332f0ecebb3231256f66c0d2052593a3d8e074e1808399b81358","first_job":"6","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (18, 7, 0, '{"currency":"€","instance_sha256":"f64ea983d8e45241d17866bbb8c3534f0e7994e0cba79b1387cc5975f146393f"}');
INSERT INTO public.events VALUES (17, NULL, 0, '{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":\"a draw\",\"settle\":false}","content_sha256":"25263f010d8d6ce667c6e0ee6107c8200706de58aef124b673f34fee2bad7a40","first_job":"7","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (20, 8, 0, '{"instance_sha256":"48eb450c53b23f7a6d28ec31033d7f1a3103bdfcc8a6bb2de0d0fb63cae751e7"}');
INSERT INTO public.events VALUES (19, NULL, 0, '{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":null,\"settle\":true}","content_sha256":"b0b61e0cb6debe9f5698d223e23582abf9e5a8ab413716f257f0165fa3aed02f","first_job":"8","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (22, 9, 0, '{"instance_sha256":"c205a6d35d5317bfc7924c9845d072d220c76355408c2fda2089b88915af0cf9"}');
INSERT INTO public.events VALUES (21, NULL, 0, '{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":null,\"settle\":true}","content_sha256":"3fef6ddab08f19af1dbdd3695c8e846f0f3d69e3c09f5b5d19f4f532e0a5cfaa","first_job":"9","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (24, 10, 0, '{"instance_sha256":"7ce5ee30179dd6f230f580ad2d09796f204385f48b389fabdd553d96e7e01ee1"}');
INSERT INTO public.events VALUES (23, NULL, 0, '{"content_sha256":"cb94d47921940113160a14593d7f8937f684f538865904dbb8135689b60672d9","first_job":"10","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (26, 11, 0, '{"instance_sha256":"5fed83950026305d9f4599ea6ce133d330aa9c0d6ebc73279d6f7120db158986"}');
INSERT INTO public.events VALUES (25, NULL, 0, '{"content_sha256":"a9449adb8ebb41bbe68b315dd4f53bf33ea2f366921c4644c27c17ad27d6af34","first_job":"11","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (28, 12, 0, '{"instance_sha256":"5800e9be27ecb2529e3d7fcfbe8e66f91bffabb0bc7490e7898e397fa6e7be52"}');
INSERT INTO public.events VALUES (27, NULL, 0, '{"content_sha256":"fd5b324abe6f52b89960dd03e8bee2459d2d98173865b15ff4d0b16d716019ce","first_job":"12","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (30, 13, 0, '{"instance_sha256":"8f96cd45fa26436586ff7958ecbf9b6a9a341b592215033f06e5c685398b3e14"}');
INSERT INTO public.events VALUES (29, NULL, 0, '{"choices":"{\"guarantee\":\"EF1\",\"prefer\":[],\"seed\":null,\"settle\":false}","content_sha256":"1cc0f964a358e0d24cd16403176456065459fddc9cb6281f5e025765a2675788","first_job":"13","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (32, 14, 0, '{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO public.events VALUES (31, NULL, 0, '{"content_sha256":"1dc8496c225943edb501cb1b78fa18ea2eae9251eb94f5168060a8cb58c06620","first_job":"14","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (34, 15, 0, '{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO public.events VALUES (34, 16, 1, '{"instance_sha256":"396bdc6aa99213dd72bf535b8029323c02dc9f9d861c2eb83cb59c489425e37f"}');
INSERT INTO public.events VALUES (33, NULL, 0, '{"content_sha256":"b9be021b9741f983dcb08dd930442d0c144a97e38ce79912095ab65eb0e8aa48","first_job":"15","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"2","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (35, 6, 0, '{"certificate_sha256":"b66bc876e100130f759b3dd62aa1f25bcc3f3d5e0b4b732cbe6e0fbf97469562"}');
INSERT INTO public.events VALUES (36, 7, 0, '{"certificate_sha256":"bc2a0cb02149660354a11464dc7abe6c666393fd77027c519c71a1d5004d569a"}');
INSERT INTO public.events VALUES (37, 8, 0, '{"certificate_sha256":"6c98cc07ca6f70e74df1e0f408eda8d7a2fd4e3ad9b225e328618dd35239a3e0"}');
INSERT INTO public.events VALUES (38, 9, 0, '{"certificate_sha256":"ccad9863c840778e3229db9c4665c0e1508451183d7baea9507af9d55c252287"}');
INSERT INTO public.events VALUES (39, 10, 0, '{"certificate_sha256":"5326e935ed6977485fa6a6034d83a82d1cfc165cc57c98717999a844cf052c59"}');
INSERT INTO public.events VALUES (40, 11, 0, '{"certificate_sha256":"3d48c32e143ab62cb52717d00665ab6ee8e26cf65893e8036f7e3936590ce729"}');
INSERT INTO public.events VALUES (41, 12, 0, '{"certificate_sha256":"dec44372f7b5491655832b93d84ce1f78a8052e6fe2a03694cf63fb8fdad5f54"}');
INSERT INTO public.events VALUES (42, 13, 0, '{"certificate_sha256":"6e72fd592901bb85f233f5d7df03dc3cca251dbf2bf0e998b8c8837c5fbf9b50"}');
INSERT INTO public.events VALUES (43, 14, 0, '{"certificate_sha256":"93495aa51f8f9404e48c5ace9aca4770a06ee84884bd28e086320696a7eee5f6"}');
INSERT INTO public.events VALUES (44, 15, 0, '{"certificate_sha256":"1b315fb375bf7941bac579e0cebd8ccb06f3ed46ee96bfe375f2a7e16dbadc1d"}');
INSERT INTO public.events VALUES (44, 16, 1, '{"certificate_sha256":"ea292b75d2dfada5c961032cec82f0e5b1a1824b95d9904f9d3c94845bfc85d4"}');
INSERT INTO public.events VALUES (45, 14, 0, '{}');
INSERT INTO public.events VALUES (46, NULL, 0, '{}');
INSERT INTO public.events VALUES (47, 15, 0, '{}');
INSERT INTO public.events VALUES (48, 1, 0, '{"agent":"1","receipt_sha256":"10e2a004e873d5bd3660ccc4415b6873436d93fd080c08e46aa716b45b219efb"}');
INSERT INTO public.events VALUES (49, 6, 0, '{"agent":"1","receipt_sha256":"979b67a8cd7c704cfb61431c4ef1f04f43a1ef0b15dafd2030944b90bfff7308"}');
INSERT INTO public.events VALUES (50, 7, 0, '{"agent":"1","receipt_sha256":"1d741e32d528d3b5a40cfc75a0a9c7e1e13dbb36ddab703fe0613dda52c19c0d"}');
INSERT INTO public.events VALUES (51, 8, 0, '{"agent":"1","receipt_sha256":"96b87f4c5a4b9f5d8464c0c267496d19a8c65bbe7f71d81a72f19c192f5f4839"}');
INSERT INTO public.events VALUES (52, 9, 0, '{"agent":"1","receipt_sha256":"8c2ee12ce7aece94f9168f3e6c87e94b5d52808740ba3c15f51e8dfa1c380261"}');
INSERT INTO public.events VALUES (53, 10, 0, '{"agent":"1","receipt_sha256":"6d028a1c169a5fa6748e862ddaf6fcc62a20848921fe53f74168f111a9bbde40"}');
INSERT INTO public.events VALUES (54, 11, 0, '{"agent":"1","receipt_sha256":"80b43f8f8923d7a0b1ca0754a476a476f70e9f87a542357fdb3d91ae34f4b989"}');
INSERT INTO public.events VALUES (55, 12, 0, '{"agent":"1","receipt_sha256":"b74540d671f42292c1ae8b85830d5759b2a1633401e755c3e7ecb4804a085eda"}');
INSERT INTO public.events VALUES (56, 13, 0, '{"agent":"1","receipt_sha256":"823fb28041a66df9ca8b4c467df98ade6724f12ddc448d561129e3e12325b48a"}');
INSERT INTO public.events VALUES (57, NULL, 0, '{"name":"executor","role":"submitter"}');
INSERT INTO public.events VALUES (58, NULL, 0, '{"codes":"06cb6bafb7a81cd5b23ea8545199105a a57a3bf771503a6f7f160f191a2eaf76 29d6be9c09cfb077f14469a826642fa0","plan_sha256":"549822dbb15faf5ed19201ed7c45c3f2c558e9051398228ea6dd89dd3965138c","round":"r1","seed_sha256":"35d2e88145ddf10370e9f76a22dcaef567dbe96c3712eaf24215056c87965a65","submitter_sha256":"9013239d16106b454469f5397489eb26ebb947a19df4a63859232dca1c36ed35"}');
INSERT INTO public.events VALUES (59, NULL, 0, '{"agent":"1","entry_sha256":"3dc4a2c6223c28ff431a229c0f3fb7ea79eff6ac7281c6b9a317202c3ed243ae","round":"r1"}');
INSERT INTO public.events VALUES (60, NULL, 0, '{"agent":"2","entry_sha256":"9be8e748fe6235a7eb4d66b2e4913f4b7f94c4554f4ac3f5b8ba4c36fa23e00e","round":"r1"}');
INSERT INTO public.events VALUES (61, NULL, 0, '{"agent":"3","entry_sha256":"05e065dd84634a393a79a70dd191c7575f646c08b559babaddb26df7a85da899","round":"r1"}');
INSERT INTO public.events VALUES (63, 17, 0, '{"instance_sha256":"60e4c6237e8de2008b149e4694b1b698c17867a4df80993e21572eda6992ef49"}');
INSERT INTO public.events VALUES (62, NULL, 0, '{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":\"201faaf18f9afe0e41abedad1273569e\",\"settle\":false}","content_sha256":"f99a6c3160a21850b751c5b258f21e0572c5687a2383adfc3ee506e009ee44ec","first_job":"17","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (64, NULL, 0, '{"job":"17","round":"r1"}');
INSERT INTO public.events VALUES (65, NULL, 0, '{"codes":"6445ef05ec3ccb7f91c5c2e5a9857ede d160eab0de3cb9c0355e29af7eea52a4 cfcf82821d7779a290d0470ca5b32f08","deadline":"7258118400000","plan_sha256":"c7acb38cee21ccf4ee38fd2ad5bd41a360f897c8cc1a34240ba91fd7210f0636","round":"r2","seed_sha256":"ea845c5961c020fd10577c66c208eb89dbece14357528218ba5513b4ded561e8","submitter_sha256":"34b3881a79b5fefbb7bda49cd682b109b56d9eae93981530b3b9604c54e4a04b"}');
INSERT INTO public.events VALUES (66, NULL, 0, '{"agent":"1","entry_sha256":"fa5f322ebde7e86a12e4cb5be8bea3f6d6caf23820a357596f18f88a66e3feef","round":"r2"}');
INSERT INTO public.events VALUES (67, NULL, 0, '{"agent":"2","code":"b4ecbaea8804727a86dd85e6f417706c","round":"r2"}');
INSERT INTO public.events VALUES (68, NULL, 0, '{"deadline":"1797766597343","round":"r2"}');
INSERT INTO public.events VALUES (69, NULL, 0, '{"agent":"2","decision":"left_out","round":"r2"}');
INSERT INTO public.events VALUES (70, NULL, 0, '{"agent":"3","decision":"equal_values","entry_sha256":"3dd6ef423b49136c9cca084bc9bb828057d6b748f08d8ad697e6ea18e5a0531b","round":"r2"}');
INSERT INTO public.events VALUES (72, 18, 0, '{"instance_sha256":"585b44f9b8f183681112119d024928a68679c025a536201f9e7f759fd77ff9dd"}');
INSERT INTO public.events VALUES (71, NULL, 0, '{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":\"3e21de10e0c9c88984f7e89148a06057\",\"settle\":true}","content_sha256":"d587e7cd9a51e986a865b7b54850897624b952daf922d794671e2333deb8d5d5","first_job":"18","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (73, NULL, 0, '{"job":"18","round":"r2"}');
INSERT INTO public.events VALUES (74, NULL, 0, '{"codes":"a78612570b8ebb95260e2af42b5895c1 8e8c5bf9907a3384794b4444a20f26ef 6dbe51e383419d06e7d67c6c1f08bd1e","plan_sha256":"a594f6f872ee4a05f2aa807df56013685e57994983531b9279a670b22a05ee57","round":"r3","seed_sha256":"06346d823d5120cd6bf483ad74143886ebdc4a76a016d327cd88ef29b3d950b1","submitter_sha256":"5fbe56d30db7940fb71ae1b095a0691ad0896416f785691f25e6cda80210efa0"}');
INSERT INTO public.events VALUES (75, NULL, 0, '{"agent":"1","entry_sha256":"a2d548400a40a7945b61d8dfc217515df839de4e85a4e2da54fcf6733b647416","round":"r3"}');
INSERT INTO public.events VALUES (76, NULL, 0, '{"agent":"2","entry_sha256":"1300fbeee852871a452ca7f35e7082ff690968dbda2d7c0d4d921423d54e651a","round":"r3"}');
INSERT INTO public.events VALUES (77, NULL, 0, '{"agent":"3","entry_sha256":"630566a7156eae22c2432a59df3e3fc8da9eb4faeab92be4b7411599b15c8ea5","round":"r3"}');
INSERT INTO public.events VALUES (79, 19, 0, '{"instance_sha256":"a81b89694e9984906242589c67f31b1fd27c00f91cc6c60157ccd61e6f8da182"}');
INSERT INTO public.events VALUES (78, NULL, 0, '{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":\"5a5997ae2071142f76ffa674dcf64446\",\"settle\":false}","content_sha256":"d975a894892f5ed1bbc0406e6f4ed9c19c76bfdd778959c52ac6bc064e35839e","first_job":"19","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (80, NULL, 0, '{"job":"19","round":"r3"}');
INSERT INTO public.events VALUES (81, NULL, 0, '{"codes":"d79419c71e3c712b333beabdad33ef9e 3fd835c477e240c55bd3183c7f005567 84d25faf323d413a0c12900a718accb8","plan_sha256":"3772a67b8d9add9effded8a1061b378c4e11371df34a7a2fdaa82edc16c27370","round":"r4","seed_sha256":"2c9b322d124d7b303248b5ec9f5d008ff9399ad787a7324458b18ddaf65285a8","submitter_sha256":"1055da4bedb656feaf4c38de4f15306640ac404bef3be5c36ef41bb66a5ef35b"}');
INSERT INTO public.events VALUES (82, NULL, 0, '{"agent":"2","entry_sha256":"c0222a45a471c5620e64f4bb8413926b966cd723987b94ac2843649c69608c17","round":"r4"}');
INSERT INTO public.events VALUES (83, NULL, 0, '{"round":"r4"}');
INSERT INTO public.events VALUES (84, NULL, 0, '{"codes":"7059320c00eb0e21df383525fe4e4181 936364c3693324fb36052ef51239bfbf 19cd63ee4c7c30155c0886a40ec456fc","plan_sha256":"b404156a4216591abaa71eec14f24cc6ecf2d6fe52cb4b0f4420dcb64cddcd4c","round":"r5","seed_sha256":"b558d8484ac83227d0f78a71749a04498a95a0e8b3eb7cbcec241106240f8820","submitter_sha256":"9107068d17df542bef7671f7f94b402ec4203c82a9d0344a27738f695b18998f"}');
INSERT INTO public.events VALUES (85, NULL, 0, '{"agent":"1","entry_sha256":"70002571f0a21f1d53e4d5c0951d7c585f8cf6854350ee270112a5005109c495","round":"r5"}');
INSERT INTO public.events VALUES (86, NULL, 0, '{"agent":"2","entry_sha256":"144966b9f9802638289aab0dbc4c2ee9da929fc628fe89e83d97cb859b2ec8af","round":"r5"}');
INSERT INTO public.events VALUES (87, NULL, 0, '{"agent":"3","entry_sha256":"675c92156ebda6f60c7b2c1cc71f801675605cc9f100d588699bd46c1664ef26","round":"r5"}');
INSERT INTO public.events VALUES (89, 20, 0, '{"instance_sha256":"60e4c6237e8de2008b149e4694b1b698c17867a4df80993e21572eda6992ef49"}');
INSERT INTO public.events VALUES (88, NULL, 0, '{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":\"1be7cefde06b3f942ad6c2194b66fc98\",\"settle\":false}","content_sha256":"4a04e3004a86f72139fdd4d0d217dd0db272d8f77288202ec2d2640699f2be72","first_job":"20","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (90, NULL, 0, '{"job":"20","round":"r5"}');
INSERT INTO public.events VALUES (91, 17, 0, '{"certificate_sha256":"ef2b794ee700aa6598997762916f752b8ab921c58e6efe25867bcb6cd9b2b7e9"}');
INSERT INTO public.events VALUES (92, 18, 0, '{"certificate_sha256":"11ea1d4b2835bafb5ecf24db82c2fcfe99f0045b445f322135a2d9f64384d5a3"}');
INSERT INTO public.events VALUES (93, 19, 0, '{"certificate_sha256":"f8630d76d28120294b7aa8f90b0b38499a4d0ffb13f1acd1e44989a0104b171e"}');
INSERT INTO public.events VALUES (94, 20, 0, '{"certificate_sha256":"fdc60476c1d40c8e469b3697210ecd07a9a16074d596f6a207ead440d884d7e6"}');
INSERT INTO public.events VALUES (95, 20, 0, '{}');
INSERT INTO public.events VALUES (96, NULL, 0, '{}');
INSERT INTO public.events VALUES (97, NULL, 0, '{"round":"r5"}');
INSERT INTO public.events VALUES (98, NULL, 0, '{"codes":"da26993fba79e373c3ebcf1158e25ccb 516fef45a60b238c0a0cdaecac101822 8472bda755c231eeef1d88edd4b15c24","plan_sha256":"e82abe746297904663483c8cbea2a053285793d6c79de4259db475c463c16d89","round":"r6","seed_sha256":"367e09101d92fec89c16e38bb9a0efb7e45ed9020c0cf77b6811869987f02e9c","submitter_sha256":"291b066bc32dc3de103cd64f8c7f851e9d8de8054e1c395b6b243bbd85fbb3a2"}');
INSERT INTO public.events VALUES (99, NULL, 0, '{"agent":"1","entry_sha256":"25dca48a85bf512df1b548b895a273b9e349c6c8bd7e1b5442fac5f076394612","round":"r6"}');
INSERT INTO public.events VALUES (100, NULL, 0, '{"agent":"2","entry_sha256":"97b7f9f6ab11bfcd62c03a834c30eb9f53cd471bc2864f7ed1451510994637b4","round":"r6"}');
INSERT INTO public.events VALUES (102, 21, 0, '{"instance_sha256":"73e342457d9df7a2235cc66e83508256e26c88e154e33ab7130670beb918e310"}');
INSERT INTO public.events VALUES (101, NULL, 0, '{"content_sha256":"df87694485ca62d6b177099bd47bd7288dbf50c0b9070c43d50525ce2fc9006d","first_job":"21","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (104, 22, 0, '{"instance_sha256":"f669037a8e124402f29771751c569522254587922e8a846d734fa6af3d6c1385"}');
INSERT INTO public.events VALUES (103, NULL, 0, '{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":null,\"settle\":true}","content_sha256":"9b8c317d11cdb9ccf2dcfa4c0747da786643bf245bf5d90d7e3cfb065581b7cf","first_job":"22","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO public.events VALUES (105, NULL, 0, '{"name":"old","role":"auditor"}');
INSERT INTO public.events VALUES (106, NULL, 0, '{"name":"old"}');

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
INSERT INTO public.job_agents VALUES ('Ann', 6);
INSERT INTO public.job_agents VALUES ('Bo', 6);
INSERT INTO public.job_agents VALUES ('Zanzibar', 6);
INSERT INTO public.job_agents VALUES ('Ann', 7);
INSERT INTO public.job_agents VALUES ('Bo', 7);
INSERT INTO public.job_agents VALUES ('Zanzibar', 7);
INSERT INTO public.job_agents VALUES ('Ann', 8);
INSERT INTO public.job_agents VALUES ('Bo', 8);
INSERT INTO public.job_agents VALUES ('Zanzibar', 8);
INSERT INTO public.job_agents VALUES ('Ann', 9);
INSERT INTO public.job_agents VALUES ('Bo', 9);
INSERT INTO public.job_agents VALUES ('Zanzibar', 9);
INSERT INTO public.job_agents VALUES ('Ann', 10);
INSERT INTO public.job_agents VALUES ('Bo', 10);
INSERT INTO public.job_agents VALUES ('Zanzibar', 10);
INSERT INTO public.job_agents VALUES ('Ann', 11);
INSERT INTO public.job_agents VALUES ('Bo', 11);
INSERT INTO public.job_agents VALUES ('Zanzibar', 11);
INSERT INTO public.job_agents VALUES ('Ann', 12);
INSERT INTO public.job_agents VALUES ('Bo', 12);
INSERT INTO public.job_agents VALUES ('Zanzibar', 12);
INSERT INTO public.job_agents VALUES ('agent1', 13);
INSERT INTO public.job_agents VALUES ('agent2', 13);
INSERT INTO public.job_agents VALUES ('agent3', 13);
INSERT INTO public.job_agents VALUES ('agent1', 16);
INSERT INTO public.job_agents VALUES ('agent2', 16);
INSERT INTO public.job_agents VALUES ('agent3', 16);
INSERT INTO public.job_agents VALUES ('Ann', 17);
INSERT INTO public.job_agents VALUES ('Bo', 17);
INSERT INTO public.job_agents VALUES ('Zanzibar', 17);
INSERT INTO public.job_agents VALUES ('Ann', 18);
INSERT INTO public.job_agents VALUES ('Zanzibar', 18);
INSERT INTO public.job_agents VALUES ('Ann', 19);
INSERT INTO public.job_agents VALUES ('Bo', 19);
INSERT INTO public.job_agents VALUES ('Zanzibar', 19);
INSERT INTO public.job_agents VALUES ('agent1', 21);
INSERT INTO public.job_agents VALUES ('agent2', 21);
INSERT INTO public.job_agents VALUES ('agent3', 21);
INSERT INTO public.job_agents VALUES ('agent4', 21);
INSERT INTO public.job_agents VALUES ('agent5', 21);
INSERT INTO public.job_agents VALUES ('Ann', 22);
INSERT INTO public.job_agents VALUES ('Bo', 22);
INSERT INTO public.job_agents VALUES ('Zanzibar', 22);

INSERT INTO public.job_names VALUES (1, 'estate
daniel
miriam
sofía
tom');
INSERT INTO public.job_names VALUES (2, 'instance
zoë
😀');
INSERT INTO public.job_names VALUES (3, 'instance
agent1
agent2
agent3');
INSERT INTO public.job_names VALUES (4, 'points-0-1
agent1
agent2
agent3
agent4
agent5');
INSERT INTO public.job_names VALUES (5, 'points-0-1
agent1
agent2
agent3
agent4
agent5');
INSERT INTO public.job_names VALUES (6, 'instance
ann
bo
zanzibar');
INSERT INTO public.job_names VALUES (7, 'instance
ann
bo
zanzibar');
INSERT INTO public.job_names VALUES (8, 'instance
ann
bo
zanzibar');
INSERT INTO public.job_names VALUES (9, 'instance
ann
bo
zanzibar');
INSERT INTO public.job_names VALUES (10, 'instance
ann
bo
zanzibar');
INSERT INTO public.job_names VALUES (11, 'instance
ann
bo
zanzibar');
INSERT INTO public.job_names VALUES (12, 'instance
ann
bo
zanzibar');
INSERT INTO public.job_names VALUES (13, 'instance
agent1
agent2
agent3');
INSERT INTO public.job_names VALUES (16, 'points-0-2
agent1
agent2
agent3');
INSERT INTO public.job_names VALUES (17, 'quixotic
ann
bo
zanzibar');
INSERT INTO public.job_names VALUES (18, 'quixotic
ann
zanzibar');
INSERT INTO public.job_names VALUES (19, 'quixotic
ann
bo
zanzibar');
INSERT INTO public.job_names VALUES (21, 'points-1-1
agent1
agent2
agent3
agent4
agent5');
INSERT INTO public.job_names VALUES (22, 'instance
ann
bo
zanzibar');

INSERT INTO public.jobs VALUES (1, 1, 4, 11, 'estate', '{"agents":["Miriam","Daniel","Sofía","Tom"],"goods":["Lake cabin","Piano","Pickup truck","Wedding ring","Oil painting","Grandfather clock","Dining table","Woodworking tools","Silver cutlery","Photo albums","Sailing dinghy"],"id":"estate","valuations":[["42000","14500","6000","9500","7200","3100","2400","300","1800","5000","1200"],["55000","2000","16500","3000","2500","1500","900","6400","700","2200","8800"],["30000","18000","4500","12000","15500","4200","3600","250","2900","7500","600"],["38000","3500","19000","4000","3000","8600","5200","7800","1100","3400","9400"]]}', NULL);
INSERT INTO public.jobs VALUES (2, 2, 2, 6, 'instance', '{"agents":["Zoë","😀"],"goods":["good1","good2","good3","good4","good5","good6"],"id":"instance","valuations":[["1/3","0.5","2","1","1","2"],["1","1","2","2","3","1"]]}', NULL);
INSERT INTO public.jobs VALUES (3, 3, 3, 7, 'instance', '{"agents":["agent1","agent2","agent3"],"goods":["good1","good2","good3","good4","good5","good6","good7"],"id":"instance","valuations":[["2","1","1","2","1","1","1"],["2","1","1","2","1","1","1"],["2","1","1","2","1","1","1"]]}', NULL);
INSERT INTO public.jobs VALUES (4, 3, 5, 7, 'points-0-1', '{"agents":["agent1","agent2","agent3","agent4","agent5"],"goods":["good1","good2","good3","good4","good5","good6","good7"],"id":"points-0-1","valuations":[["458","196","0","92","213","1","40"],["177","75","558","46","100","1","43"],["202","90","644","46","0","0","18"],["0","217","0","243","454","2","84"],["381","49","435","58","50","0","27"]]}', NULL);
INSERT INTO public.jobs VALUES (5, 4, 5, 7, 'points-0-1', '{"agents":["agent1","agent2","agent3","agent4","agent5"],"goods":["good1","good2","good3","good4","good5","good6","good7"],"id":"points-0-1","valuations":[["458","196","0","92","213","1","40"],["177","75","558","46","100","1","43"],["202","90","644","46","0","0","18"],["0","217","0","243","454","2","84"],["381","49","435","58","50","0","27"]]}', NULL);
INSERT INTO public.jobs VALUES (6, 5, 3, 3, 'instance', '{"agents":["Ann","Bo","Zanzibar"],"goods":["piano","lamp","xylophone"],"id":"instance","shares":{"Ann":"7","Bo":"1","Zanzibar":"1"},"valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}', NULL);
INSERT INTO public.jobs VALUES (7, 6, 3, 3, 'instance', '{"agents":["Ann","Bo","Zanzibar"],"cash":"90.5","currency":"€","goods":["piano","lamp","xylophone"],"id":"instance","valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}', '€');
INSERT INTO public.jobs VALUES (8, 7, 3, 3, 'instance', '{"agents":["Ann","Bo","Zanzibar"],"goods":["piano","lamp","xylophone"],"id":"instance","shares":{"Ann":"1","Bo":"2","Zanzibar":"2"},"valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}', NULL);
INSERT INTO public.jobs VALUES (9, 8, 3, 3, 'instance', '{"agents":["Ann","Bo","Zanzibar"],"fixed":{"Bo":{"piano":1}},"forbidden":{"Ann":["lamp"]},"goods":["piano","lamp","xylophone"],"id":"instance","valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}', NULL);
INSERT INTO public.jobs VALUES (10, 9, 3, 6, 'instance', '{"agents":["Ann","Bo","Zanzibar"],"at_least":{"Bo":1},"at_most":{"Ann":1,"Bo":1,"Zanzibar":1},"copies":[1,4,1],"goods":["piano","lamp","xylophone"],"id":"instance","valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}', NULL);
INSERT INTO public.jobs VALUES (11, 10, 3, 120, 'instance', '{"agents":["Ann","Bo","Zanzibar"],"by_count":true,"copies":[40,40,40],"copies_each":30,"goods":["piano","lamp","xylophone"],"id":"instance","valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}', NULL);
INSERT INTO public.jobs VALUES (12, 11, 3, 120, 'instance', '{"agents":["Ann","Bo","Zanzibar"],"by_count":true,"copies":[40,40,40],"goods":["piano","lamp","xylophone"],"id":"instance","valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}', NULL);
INSERT INTO public.jobs VALUES (13, 12, 3, 3, 'instance', '{"agents":["agent1","agent2","agent3"],"goods":["good1","good2","good3"],"id":"instance","scores":"ranks","valuations":[["3","2","1"],["3","1","2"],["2","3","1"]]}', NULL);
INSERT INTO public.jobs VALUES (16, 14, 3, 9, 'points-0-2', '{"agents":["agent1","agent2","agent3"],"goods":["good1","good2","good3","good4","good5","good6","good7","good8","good9"],"id":"points-0-2","valuations":[["43","40","34","20","96","99","403","79","186"],["22","181","39","35","174","112","348","50","39"],["31","140","38","17","160","148","287","69","110"]]}', NULL);
INSERT INTO public.jobs VALUES (17, 15, 3, 3, 'Quixotic', '{"agents":["Ann","Bo","Zanzibar"],"goods":["piano","lamp","xylophone"],"id":"Quixotic","valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}', NULL);
INSERT INTO public.jobs VALUES (18, 16, 2, 3, 'Quixotic', '{"agents":["Ann","Zanzibar"],"goods":["piano","lamp","xylophone"],"id":"Quixotic","valuations":[["867530942","1","0"],["5","5","5"]]}', NULL);
INSERT INTO public.jobs VALUES (19, 17, 3, 3, 'Quixotic', '{"agents":["Ann","Bo","Zanzibar"],"at_most":{"Ann":1,"Bo":1,"Zanzibar":1},"goods":["piano","lamp","xylophone"],"id":"Quixotic","scores":"ranks","valuations":[["3","2","0"],["3","2","0"],["3","2","0"]]}', NULL);
INSERT INTO public.jobs VALUES (21, 19, 5, 15, 'points-1-1', '{"agents":["agent1","agent2","agent3","agent4","agent5"],"goods":["good1","good2","good3","good4","good5","good6","good7","good8","good9","good10","good11","good12","good13","good14","good15"],"id":"points-1-1","valuations":[["54","230","34","0","100","27","76","64","26","54","3","48","131","11","142"],["133","179","31","136","103","12","30","77","13","92","0","50","96","12","36"],["109","208","57","149","92","14","40","0","39","77","3","61","42","21","88"],["132","134","47","0","49","17","23","138","25","59","3","24","68","9","272"],["0","197","38","135","114","0","44","91","32","120","1","87","0","51","90"]]}', NULL);
INSERT INTO public.jobs VALUES (22, 20, 3, 3, 'instance', '{"agents":["Ann","Bo","Zanzibar"],"goods":["piano","lamp","xylophone"],"id":"instance","shares":{"Ann":"1","Bo":"2","Zanzibar":"3"},"valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}', NULL);

INSERT INTO public.levels VALUES (1, 0, NULL, 'preprocessing', '{"agents":4,"depth":0,"goods":11,"handed":[[0,0,"23250"],[1,2,"19625/3"],[2,1,"13262.5"]],"kind":"preprocessing","micros":175}');
INSERT INTO public.levels VALUES (1, 1, 0, 'base', '{"agents":1,"depth":1,"goods":8,"kind":"base","micros":0}');
INSERT INTO public.levels VALUES (1, 2, 0, 'refinement', '{"agents":4,"changes":[[0,0,1],[1,2,0],[2,1,3],[3,3,0],[4,3,2],[6,3,2],[8,3,2],[9,3,2]],"depth":2,"goods":11,"kind":"refinement","micros":4628}');
INSERT INTO public.levels VALUES (2, 0, NULL, 'charity', '{"agents":2,"depth":0,"goods":6,"kind":"charity","micros":1063,"moves":[[0,0],[1,0],[3,0],[4,0]],"pick":[1],"start":[0,0,0,0,0,0]}');
INSERT INTO public.levels VALUES (2, 1, 0, 'refinement', '{"agents":2,"changes":[],"depth":1,"goods":6,"kind":"refinement","micros":1426}');
INSERT INTO public.levels VALUES (3, 0, NULL, 'cut-and-choose', '{"agents":3,"depth":0,"goods":7,"kind":"cut-and-choose","micros":242,"moves":[[1,0],[5,1]],"pick":[2,1]}');
INSERT INTO public.levels VALUES (3, 1, 0, 'cut-and-choose', '{"agents":2,"depth":1,"goods":7,"kind":"cut-and-choose","micros":242,"moves":[[2,0],[4,0],[6,0],[1,0]],"pick":[1,0]}');
INSERT INTO public.levels VALUES (3, 2, 1, 'base', '{"agents":1,"depth":2,"goods":7,"kind":"base","micros":0}');
INSERT INTO public.levels VALUES (6, 0, NULL, 'picking', '{"agents":3,"depth":0,"goods":3,"kind":"picking","micros":105,"transfers":[[0,-1,0,1],[1,-1,0,1],[2,-1,0,1]]}');
INSERT INTO public.levels VALUES (6, 1, 0, 'search', '{"agents":3,"depth":1,"goods":3,"kind":"search","micros":2206,"transfers":[[1,0,1,1],[2,0,2,1]]}');
INSERT INTO public.levels VALUES (7, 0, NULL, 'preprocessing', '{"agents":3,"depth":0,"goods":3,"handed":[[0,0,"289176981"],[1,1,"111024695/6"]],"kind":"preprocessing","micros":88}');
INSERT INTO public.levels VALUES (7, 1, 0, 'base', '{"agents":1,"depth":1,"goods":1,"kind":"base","micros":0}');
INSERT INTO public.levels VALUES (7, 2, 0, 'refinement', '{"agents":3,"changes":[],"depth":2,"goods":3,"kind":"refinement","micros":781}');
INSERT INTO public.levels VALUES (7, 3, 2, 'settling', '{"agents":3,"depth":3,"goods":3,"kind":"settling","micros":293}');
INSERT INTO public.levels VALUES (8, 0, NULL, 'picking', '{"agents":3,"depth":0,"goods":3,"kind":"picking","micros":128,"transfers":[[0,-1,0,1],[1,-1,1,1],[2,-1,2,1]]}');
INSERT INTO public.levels VALUES (8, 1, 0, 'search', '{"agents":3,"depth":1,"goods":3,"kind":"search","micros":2281}');
INSERT INTO public.levels VALUES (8, 2, 1, 'settling', '{"agents":3,"depth":2,"goods":3,"kind":"settling","micros":181}');
INSERT INTO public.levels VALUES (9, 0, NULL, 'flow', '{"agents":3,"depth":0,"goods":3,"kind":"flow","micros":850,"transfers":[[0,-1,1,1],[1,-1,1,1],[2,-1,0,1]]}');
INSERT INTO public.levels VALUES (9, 1, 0, 'search', '{"agents":3,"depth":1,"goods":3,"kind":"search","micros":5218,"transfers":[[1,1,2,1]]}');
INSERT INTO public.levels VALUES (10, 0, NULL, 'flow', '{"agents":3,"depth":0,"goods":6,"kind":"flow","micros":1260,"transfers":[[0,-1,1,1],[1,-1,0,1],[1,-1,2,1]]}');
INSERT INTO public.levels VALUES (10, 1, 0, 'search', '{"agents":3,"depth":1,"goods":6,"kind":"search","micros":6296,"transfers":[[0,1,0,1],[1,2,-1,1],[1,0,1,1],[2,-1,2,1]]}');
INSERT INTO public.levels VALUES (11, 0, NULL, 'flow', '{"agents":3,"depth":0,"goods":120,"kind":"flow","micros":989,"transfers":[[0,-1,0,30],[0,-1,1,10],[1,-1,0,30],[1,-1,1,10],[2,-1,0,30],[2,-1,1,10]]}');
INSERT INTO public.levels VALUES (11, 1, 0, 'search', '{"agents":3,"depth":1,"goods":120,"kind":"search","micros":25688,"transfers":[[1,0,1,20],[2,1,2,10],[2,0,2,20]]}');
INSERT INTO public.levels VALUES (12, 0, NULL, 'counted-recursion', '{"agents":3,"depth":0,"goods":120,"kind":"counted-recursion","micros":610,"transfers":[[0,-1,0,14],[0,-1,2,26],[1,-1,1,14],[1,-1,2,26],[2,-1,2,40]]}');
INSERT INTO public.levels VALUES (12, 1, 0, 'search', '{"agents":3,"depth":1,"goods":120,"kind":"search","micros":21647,"transfers":[[0,2,0,26],[1,2,1,26]]}');
INSERT INTO public.levels VALUES (13, 0, NULL, 'picking', '{"agents":3,"depth":0,"goods":3,"kind":"picking","micros":83,"transfers":[[0,-1,0,1],[1,-1,2,1],[2,-1,1,1]]}');
INSERT INTO public.levels VALUES (13, 1, 0, 'search', '{"agents":3,"depth":1,"goods":3,"kind":"search","micros":1681}');
INSERT INTO public.levels VALUES (16, 0, NULL, 'preprocessing', '{"agents":3,"depth":0,"goods":9,"handed":[[0,6,"1000/3"],[1,1,"478/3"]],"kind":"preprocessing","micros":87}');
INSERT INTO public.levels VALUES (16, 1, 0, 'base', '{"agents":1,"depth":1,"goods":7,"kind":"base","micros":0}');
INSERT INTO public.levels VALUES (17, 0, NULL, 'preprocessing', '{"agents":3,"depth":0,"goods":3,"handed":[[1,1,"55512352/3"],[2,2,"77709313/3"]],"kind":"preprocessing","micros":68}');
INSERT INTO public.levels VALUES (17, 1, 0, 'base', '{"agents":1,"depth":1,"goods":1,"kind":"base","micros":0}');
INSERT INTO public.levels VALUES (17, 2, 0, 'refinement', '{"agents":3,"changes":[],"depth":2,"goods":3,"kind":"refinement","micros":671}');
INSERT INTO public.levels VALUES (18, 0, NULL, 'preprocessing', '{"agents":2,"depth":0,"goods":3,"handed":[[0,0,"433765471.5"]],"kind":"preprocessing","micros":49}');
INSERT INTO public.levels VALUES (18, 1, 0, 'base', '{"agents":1,"depth":1,"goods":2,"kind":"base","micros":0}');
INSERT INTO public.levels VALUES (18, 2, 0, 'refinement', '{"agents":2,"changes":[],"depth":2,"goods":3,"kind":"refinement","micros":468}');
INSERT INTO public.levels VALUES (18, 3, 2, 'settling', '{"agents":2,"depth":3,"goods":3,"kind":"settling","micros":302}');
INSERT INTO public.levels VALUES (19, 0, NULL, 'flow', '{"agents":3,"depth":0,"goods":3,"kind":"flow","micros":1541,"transfers":[[0,-1,2,1],[1,-1,0,1],[2,-1,1,1]]}');
INSERT INTO public.levels VALUES (19, 1, 0, 'search', '{"agents":3,"depth":1,"goods":3,"kind":"search","micros":2629}');

INSERT INTO public.log_keys VALUES (1, 'propavg/90067c04c9534c15a8f25b3d+7f458d43+AQOhB7/zzhC+HXDdGOdLwJln5NYwm6UNXx3chmQSVTG4');

INSERT INTO public.receipts VALUES (1, 0, 'a73bc23a25145e28927f4521414bdcf3');
INSERT INTO public.receipts VALUES (6, 0, '6b2ae847e75550a09bd40911f3659262');
INSERT INTO public.receipts VALUES (7, 0, '772a8b53d5fd0b6ddc585356644a1fd4');
INSERT INTO public.receipts VALUES (8, 0, '901550b9abc22f9f6c84045452864767');
INSERT INTO public.receipts VALUES (9, 0, '5f5a1921998fc76a52f0ccd6319374ca');
INSERT INTO public.receipts VALUES (10, 0, 'd5a3df55478b72464f6a64ec67f83c4f');
INSERT INTO public.receipts VALUES (11, 0, '650d62e115e6d4baa7f451ddceeaa0a5');
INSERT INTO public.receipts VALUES (12, 0, '3257d3cc8abddc8c23a43d5574ab740f');
INSERT INTO public.receipts VALUES (13, 0, '1d9ba5e7ca2885f1f483d1615ede5134');

INSERT INTO public.results VALUES (4, 1797766596215, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'cancelled', NULL, NULL, NULL);
INSERT INTO public.results VALUES (1, 1797766596243, 1.474786, 0.664516, true, true, true, true, true, true, false, true, true, 'succeeded', NULL, NULL, NULL);
INSERT INTO public.results VALUES (2, 1797766596261, 1.280244, 0.268293, true, true, true, true, true, true, true, true, true, 'succeeded', NULL, NULL, NULL);
INSERT INTO public.results VALUES (3, 1797766596274, 0.9615, 0.166667, false, true, true, true, true, true, false, true, true, 'succeeded', NULL, NULL, NULL);
INSERT INTO public.results VALUES (5, 1797766596297, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'failed', 'an example', NULL, NULL);
INSERT INTO public.results VALUES (6, 1797766596413, 1.981272, 0.285714, true, true, true, true, true, true, true, true, true, 'succeeded', NULL, 'weighted PROP1', 'met');
INSERT INTO public.results VALUES (7, 1797766596430, 3, 2, true, true, true, true, true, true, true, true, true, 'succeeded', NULL, 'EF with payments', NULL);
INSERT INTO public.results VALUES (8, 1797766596446, 2.871746, 1.5, true, true, true, true, true, true, true, true, true, 'succeeded', NULL, 'weighted PROP with payments', NULL);
INSERT INTO public.results VALUES (9, 1797766596467, 0, 0.5, false, false, true, true, true, true, false, true, true, 'succeeded', NULL, 'terms', 'met');
INSERT INTO public.results VALUES (10, 1797766596491, 1.889882, -0.25, false, false, false, false, false, false, true, true, true, 'succeeded', NULL, 'terms', 'impossible');
INSERT INTO public.results VALUES (11, 1797766596533, 2.25, 1.25, true, true, true, true, true, true, true, true, true, 'succeeded', NULL, 'terms', 'met');
INSERT INTO public.results VALUES (12, 1797766596570, 3, 2, true, true, true, true, true, true, true, true, true, 'succeeded', NULL, NULL, NULL);
INSERT INTO public.results VALUES (13, 1797766596585, 1.310371, 1, true, true, true, true, true, true, false, true, true, 'succeeded', NULL, 'EF1', NULL);
INSERT INTO public.results VALUES (16, 1797766596609, 1.04112, 0.098, false, false, false, true, true, true, false, false, false, 'succeeded', NULL, NULL, NULL);
INSERT INTO public.results VALUES (17, 1797766597535, 3, 2, true, true, true, true, true, true, true, true, true, 'succeeded', NULL, NULL, NULL);
INSERT INTO public.results VALUES (18, 1797766597550, 1.632993, 1, true, true, true, true, true, true, true, true, true, 'succeeded', NULL, 'EF with payments', NULL);
INSERT INTO public.results VALUES (19, 1797766597567, 0, 0.5, false, true, true, true, true, true, false, true, true, 'succeeded', NULL, 'terms', 'met');

INSERT INTO public.rounds VALUES (1, 'token:executor', 'round:01d7b3f29ee6fb3756f1ae0e6b79596e', 1797766597237, 'closed', NULL, 17, '{"agents":["Ann","Bo","Zanzibar"],"by_admin":false,"by_count":false,"currency":"","entry":"points","goods":[{"description":"","name":"piano","quantity":1},{"description":"","name":"lamp","quantity":1},{"description":"","name":"xylophone","quantity":1}],"name":"Quixotic","options":{"guarantee":"PROPavg","method":"recursive","prefer":[],"refine":"local","settle":false},"terms":{}}', '201faaf18f9afe0e41abedad1273569e', 'af297ca2c2008443bf0c0464c3916f88');
INSERT INTO public.rounds VALUES (2, 'token:executor', 'round:e2e6403dc034c74883ce6c9f685af636', 1797766597311, 'closed', 1797766597343, 18, '{"agents":["Ann","Bo","Zanzibar"],"by_admin":false,"by_count":false,"currency":"","entry":"money","goods":[{"description":"","name":"piano","quantity":1},{"description":"","name":"lamp","quantity":1},{"description":"","name":"xylophone","quantity":1}],"name":"Quixotic","options":{"guarantee":"PROPavg","method":"recursive","prefer":[],"refine":"local","settle":true},"terms":{}}', '3e21de10e0c9c88984f7e89148a06057', 'cc61e20b4256264f1d1baea4773ae1a6');
INSERT INTO public.rounds VALUES (3, 'token:executor', 'round:2404dcf98219d2ac74f0f7b6dc5d39bd', 1797766597385, 'closed', NULL, 19, '{"agents":["Ann","Bo","Zanzibar"],"by_admin":false,"by_count":false,"currency":"","entry":"ranks","goods":[{"description":"","name":"piano","quantity":1},{"description":"","name":"lamp","quantity":1},{"description":"","name":"xylophone","quantity":1}],"name":"Quixotic","options":{"guarantee":"PROPavg","method":"recursive","prefer":[],"refine":"local","settle":false},"terms":{"at_most":{"Ann":1,"Bo":1,"Zanzibar":1}}}', '5a5997ae2071142f76ffa674dcf64446', 'a96f5306f7f425608b319cc7dfcbe10a');
INSERT INTO public.rounds VALUES (4, 'token:executor', 'round:e3d254be647f8722c1b417fdbbb7bba0', 1797766597443, 'called_off', NULL, NULL, '{"agents":["Ann","Bo","Zanzibar"],"by_admin":false,"by_count":false,"currency":"","entry":"points","goods":[{"description":"","name":"piano","quantity":1},{"description":"","name":"lamp","quantity":1},{"description":"","name":"xylophone","quantity":1}],"name":"Quixotic","options":{"guarantee":"PROPavg","method":"recursive","prefer":[],"refine":"local","settle":false},"terms":{}}', '14d38541aa7cb9afbae13a50d2cc5c69', '7d05983d4a50dabf0e4f049fc3a12385');
INSERT INTO public.rounds VALUES (5, 'token:executor', 'round:b6615d31e94b05869ba91d6b6eae2351', 1797766597473, 'erased', NULL, 20, NULL, NULL, NULL);
INSERT INTO public.rounds VALUES (6, 'token:executor', 'round:fa01e8377ff5eca99500e762c0b604a0', 1797766597619, 'open', NULL, NULL, '{"agents":["Ann","Bo","Zanzibar"],"by_admin":false,"by_count":false,"currency":"","entry":"points","goods":[{"description":"","name":"piano","quantity":1},{"description":"","name":"lamp","quantity":1},{"description":"","name":"xylophone","quantity":1}],"name":"Quixotic","options":{"guarantee":"PROPavg","method":"recursive","prefer":[],"refine":"local","settle":false},"terms":{}}', 'e2138dd1515ed5b36fc5b937a971bd56', 'fee19e64524b5864f089b3c228f4d303');

INSERT INTO public.seats VALUES (1, 0, '06cb6bafb7a81cd5b23ea8545199105ad7c59da1299430c69b43e3e55c4ef65d', '{"currency":"","values":{"lamp":"1","piano":"867530942"}}', '6e3c8369327575f2c335e89bc5d5283c', NULL, NULL);
INSERT INTO public.seats VALUES (1, 1, 'a57a3bf771503a6f7f160f191a2eaf762d6ec2160b5a866a5821df708b6e385c', '{"currency":"","values":{"lamp":"55512349","piano":"3"}}', 'e7dd02993439dbf4ed97b5d8db57621e', NULL, NULL);
INSERT INTO public.seats VALUES (1, 2, '29d6be9c09cfb077f14469a826642fa0fe8c372c7e19286d0e68844c63885edc', '{"currency":"","values":{"piano":"2","xylophone":"77709311"}}', '550704af2f2ad0f082b30600d88a9d04', NULL, NULL);
INSERT INTO public.seats VALUES (2, 0, '6445ef05ec3ccb7f91c5c2e5a9857edeb6f0a3f359de47719ecaf6f465dea140', '{"currency":"","values":{"lamp":"1","piano":"867530942"}}', '92a2ca19f99619056935ebe8f2859a86', NULL, NULL);
INSERT INTO public.seats VALUES (2, 1, 'b4ecbaea8804727a86dd85e6f417706c9da91757bca8adde8948d3f69e894d75', NULL, NULL, 'left_out', 1797766597332);
INSERT INTO public.seats VALUES (2, 2, 'cfcf82821d7779a290d0470ca5b32f0898f7a661fe9b2a96342dc0ec3d94fa18', '{"currency":"","values":{"lamp":"5","piano":"5","xylophone":"5"}}', 'a8d7f4319c1080a8ff6d8f6171633a31', 'equal_values', NULL);
INSERT INTO public.seats VALUES (3, 0, 'a78612570b8ebb95260e2af42b5895c18797a01ae913df3a6d2c4f8ee723097a', '{"currency":"","values":{"lamp":"2","piano":"1"}}', 'b0885c8e314fd4497334b7ee904cd35d', NULL, NULL);
INSERT INTO public.seats VALUES (3, 1, '8e8c5bf9907a3384794b4444a20f26ef7ff389d3ec2591f8d0716f0a8b3f5c03', '{"currency":"","values":{"lamp":"2","piano":"1"}}', 'a082d808780b29dcefcc0571f744d6f1', NULL, NULL);
INSERT INTO public.seats VALUES (3, 2, '6dbe51e383419d06e7d67c6c1f08bd1e33332907fe81579a72d8f48dfc94d16c', '{"currency":"","values":{"lamp":"2","piano":"1"}}', 'ea53bf41e5410770bcf7ff86a2b666bd', NULL, NULL);
INSERT INTO public.seats VALUES (4, 0, 'd79419c71e3c712b333beabdad33ef9e8dd2b76453c67ecc9b410e62a33db077', NULL, NULL, NULL, NULL);
INSERT INTO public.seats VALUES (4, 1, '3fd835c477e240c55bd3183c7f0055671de7ac1af766f29ac94a347b46111651', NULL, NULL, NULL, NULL);
INSERT INTO public.seats VALUES (4, 2, '84d25faf323d413a0c12900a718accb816dd92076f8cb4c85833074cbe5e78a5', NULL, NULL, NULL, NULL);
INSERT INTO public.seats VALUES (6, 2, '8472bda755c231eeef1d88edd4b15c247c8d3ca724a856fc7cfc63b672f0b819', NULL, NULL, NULL, NULL);
INSERT INTO public.seats VALUES (6, 0, 'da26993fba79e373c3ebcf1158e25ccb579528531fcb41b5c07e790614df9617', '{"currency":"","values":{"lamp":"1","piano":"867530942"}}', '1523d0c04f7241c84cbd213ebf1369e6', NULL, NULL);
INSERT INTO public.seats VALUES (6, 1, '516fef45a60b238c0a0cdaecac10182250e3a03f330636519dec0191acdfa0de', '{"currency":"","values":{"lamp":"55512349","piano":"3"}}', '47db36434883a933e8c14c0666b2db52', NULL, NULL);

INSERT INTO public.tokens VALUES ('0e92cd406a2b9ed0b3f31b70b80864ddfbc0fca33f862c7ac3d4249ccbea5db1', 'executor', 'submitter', 1797766597230, NULL);
INSERT INTO public.tokens VALUES ('88bc931fd762978b86ce2a5d4fd4b5d4b57ee683706b2a0f7f8e168d874654fa', 'old', 'auditor', 1797766597723, 1797766597726);

INSERT INTO public.tree_runs VALUES (0, 0, '\x788695112b8149142d130bb78b672cf86b2afdaaef06d8868f803e4bd6644eded45352765e075d11c3be4309ae4870b9e79c59d6a6fa58ecf4172c9c8f95d76a49daf198df639d17a474b8cc0c85e917c72a94509b7047888ba8f2620aca33c3cf29f5c8d43ddad105308678f43860092de8e151de33d4ef1bcfd9e0799475f87668df0fc4f088f55da41714c1defad856f2f382c1303d3daccf77a44923863afbd1e0716ac3af553c2b271c914df03e0908efb84435780724671970edd71561c594be1a09623a29aee14d71de1182eab7a56cd35795278b61b6c6ff218d74bdc636224a4aad77d1fb4f9027f76f775248d2c20d610fc88687070852e9a749d725c19c5c13be2a9834d5a0d333e284415d6e10cb40c7fe35f1b33263720481f163ebc1ab13413ac149bab43f654c234403a8e31d21cf596aade9e3a959dac2539086488941ef24442516097a07d8b312a7eda4d8a486a52fac1defb10b79d110f354f5e82c9075e3c72403b461f63023c17d8b9760b943ea039e230c575945b1029162632b62f0f62c65c7a3279ed5175649cc31328529cda579b64534ede7a15a4afed4716cf253427a38ad59bceb1258076c416c2eb30fee485f61de6f534b691dbf3dfa8b023b23ab6c61b80801ffd69bb077dae19a44da2b4954e33ada21e941cc0dc3d9a7e5e961a0985b1f3f78bb1db73afe594f2376ae5a9c191c85146097b0c90e4ae6d4bfe1b46053f7955811f600c351ec194542bb08b0c459b566cc4f2eaabc38f7e962dc47ecb034140f64a72d2c22f4166206d85f07c7f03d8180fdccf79f02e998c1ac012fc207390a7eca28f24ccc8f9e6f23bd55e1d16fd802cc7e14f55440b4e6c7dd22c0032e3c945515d853ec3c38eb8ae14c1a5267c004778f136196ac7c2d5f92db1756c5a43d179620b6b40e1884babc8d70bcd9f5243a7ffd45473cf3ef752fba3c677603c6034ca622f346252ea4db49f88747dad9103dd5b99fcf0dfcd4205fbcd6037dadffbca4ec05b4776003396591bb923d6dd0c21b352b7b51bb6ef1c36006679ce9285ae5179f5fd59ae8905f274c04275766285765a2b74a7aa3b937d2db583900ff6862946612cec891a2f7e89aec371d9186c90b9cd13e522694f49891a3044fae489600480963c6fbc887e28d0e91d36c2602295b7adbae175b372b8018abde568c7c8c4f3aa34458971645db33d246f4d496b4815e7c97968190382d1818c705c59240ce4dac020b82425ebcf8e211b6809f2f37ff4610c3baa64149898a02d96372ba1a292cad3069f9249a62701720b37317bd93a129081f2c65761501cc55118e891c865aa5bdfcc9d69c5f9fc54ede328ccca87c062192087b387850e819336362d3cabb4d08c10fcb042ec0304d76f58b3761b661ccc76e31537faae38d4a3c9dead1b8909e4cd3d3895850e0195a4c0eeec1fb0a740a05fc36fb0373cf0ffbd2412fde844fc5b31955379451ba4f148d3931b3ea6df5e205e38defc19161250d05db70a337f02d4c7c7dda3cf79d74d57ee7472d94ccd3f9f5ece166054341dbf6128d6c306c4e09c9d1e1747c40dbba3b4b0e7e389a64cd732f87a67f2a3cc9eaaece362c9f52a716c9e41ce0b10546f01a6447199c529d6400d47a901c4c3bb7e3ff1ef2df268fc3c2efc4d5885a57c38c5f14b29f5baf0802ae44f7fe8051cd623f5a69768fa1ff262759458bf69b8a7aa8f915bec2bb2ff63dae742256161f283e5f6e748b6908ac61e62d0c919c5d3b71b498f06926f895852cb3d759d710a4d0e0f5ea68b62d8870794a4827241219043d19279b3d45b8cca5bfd05ba16c94a4e639008378ed3b9a0fd96ed94361aff03e2bb358308dabea1d7c417d37e73d21f901992012e69bd6ed9a31cb10f35023eadb05d30a2da5ae76d8befbbb16775214d553fe9ee9ac82c90f4610647d87ad07ab63afc4aef211fc6008279c4d2aae5b42fedee0f09fcdd22a5a818d94db6dcc432b16da859a6706e04306a6f85222ab968243c8fd7f80f234526d45074e81cf61162af30369a2cf839848e244e756df110bd79f3b16c60885091d108e0ccffce7d24c59f73a46e271fe0fb18e783a96c9ec8c222bf4ef44f9b6bbe29a677aed132b23ce2218eb30618529fdc67bfdeb5ee7e936e1b6d9edb7b0e1526b254be5e71883cc77f53865e42a9cc60b497b4ba6e0f6f98c2149baa7d7f884ff388c49e8fb76883d3221776311ab3b82010a9120295bc5a79c6c41d86068bec681fcd574c23e5a3f28738ea28b78d674bf9598e878ce53acd819');
INSERT INTO public.tree_runs VALUES (1, 0, '\x7c98a77716f886600836102a3a626c8bf8a80cfb667a942f3c424d28cdf3926d9915ec3d8ca806e805d9a794b4ec8aecdfd526da82bf6df4c61799857d590c9becc1791fc40089d3351f4e815709ccfc8463be0faed03f7d038af62e9f3d0f886c955eb2b540ead0a18d0a1e32353121dcfcc465ae68c8fbc88b7264005f929323104f37658333d66de2d73f144e6bd2ec4d3d790561b40f9b5552a1399df257eccdb085bc623de311646c63b4e9131883e9f92cab75acf200985ab654133c7f1ea646575078341d5e4a5c4ee8632da4b8869da8446233ae8d9efd1d5b098b4898dbe1b3024f2de8808ffa87df1d2a081935fc97c4d8be8d7bfb354158b4bee7f9d41b257aca3cc5541416f2bf4090c4da51fd5467584dc200ec92fa9e1bdd200de3c643e4b0c81e0250770b3bc2cef0719bbb5dcd21de774004129452301f61150e70539557893d64b450445c4cec93a985f22624cc3f2aad1ba0c384f5cf5c886eb87061af0208deaf0e57d18cfb5a5cc25292016e54a0a6f69592772f0f74f16787f9ce746029a30fdc1d7b24a41ed1f7d701a37ddbc2377047c3c5077b26924c2f957ba080c20365c307a565aed7948d57e3913a768e2e51e0cacf13b73e80f60b940dee61f152752d968db373e87898a5b25092fabbc44aa6b35d565e57f0062b1fa30032663f0a330c6494ca278274f31a9579b7cc4d3078cc6a5e71236210ff47f210ed504e7539188dc257d474dee23b6ae0d7e8b9118bd6557229e7d89606904d1deba1f94ea3408878532ef8fd9473ceecf4277915cc96bd2d0d8d4a7a6e9101e81bc0f265a4a6d1e41ec296520555925fb3f5ee7f7081e6e779f6ff29f43edeb8599958ad7eddaa5ad7cc73491b7d5d585dfabe14830821416cfc1c5c03f20a341736ec3fcca88e60e9bd941aed48316df91dd67407359b5fa500159d0c24146e385516c8a638ebd3b721d043a63656609cbeae00e8b823f0c800bc80fa14fbff1f605e1e687b9634ddaa30e1b1869fc1ed0e8083de37a3ad3f537f7f4a0f67202969be31833b9c1435716dc9141ce37f6cdf2f766e6397a654f5c77e57782c6862bed81886d4542b18d0512287bc3703e1a4d3f4f43705e97348');
INSERT INTO public.tree_runs VALUES (2, 0, '\xa662fb206a96d4b785853b76706747da1fa5d9f5861b7385bb7e3b9c99de36e6a48525d33c51c7cf890097f7964b48c190d372d602df0072c2cadee0f8ba071c6c048840c935ae9400e12114d7faf591a3e51a35480903c51e700802e5a6af4fed2e023c4d21e07c35e8b0f4541ff242d7c1c155ff3e9960d713053586895ea85527e18de16b8265c506648810bcb1d4866bedac90a0a920560ed468253d16fefa6bcfdf64a58426d20848aa7d78bfe90c8fbb47b675197c544798c449751beac13acacb7929f0d801710b4df5674e0e8505afe6791f38e26497ed8fe2dcba55fb7ce5bfa460549fb3fee4937fa8487ea0da5bb7506663a80edac9cc235657c9b74a060763d6349155b3d7ba61019cc572b3cf7a552f8f0a0657a9d943442e4bb0aead0f5d15876e4344a72a1b7f0ac55ded3cd64bdcd2dc7bc877581f03c9ca88518c2c43a11261898b4d544c1dbc99752387026d60f7d2917f9876e40ebd2fc54551642d1581d4e400b45cf3913345fb8c50da6f66e37201411a6a4f8f4250');
INSERT INTO public.tree_runs VALUES (3, 0, '\x6dc573a48e3549dc2e518c48364a576e240ceb1f21c24121bfea57457199359f606d56ad8325f519621f73976beac63bbc503328d07a32998c83ad2119101006fd128d10af7f33b05220bc100a2192b2ce22e56a4d8ef0e0bd283a1bce3e242366e3f4d77492199c9906bcca86ef8c2674c8c4958a52901eb8741a29d7dc15f7292f3f328f0dc1d1e187f52a537d781ff4a5c0d4a0dd1c2ce7f88a4f0eda208e75bccd55e0f69179dd75737eb963e19dd2ac0f3dfb4060698850b6f0acfe94d2');
INSERT INTO public.tree_runs VALUES (4, 0, '\x0bb5dae8874ee4079dc3a8b5c8f11082434b983946cca7cfc5dee51d56bb8862296e40d0a791575048fa4298de316bb26c61a32ae0f670a11dfc9fd5af4c1ba7f511f2ef1d63e2e47ff3a0de2033490b0d31490c7bcc105ee1d1308e9ceb11b4');
INSERT INTO public.tree_runs VALUES (5, 0, '\x11375809e94096f8634557c674349568a0261d42644cd0c916f193a37b18572c');
INSERT INTO public.tree_runs VALUES (0, 51, '\x4095eade216e7e841ceb16b0743e0a4fa97d7da43e60df3c576e1a300598901e');
INSERT INTO public.tree_runs VALUES (1, 25, '\x08a7055d9864bcb7d08eff8da47d6d8591b66b0c16149f9ac0414d389d687f4d');
INSERT INTO public.tree_runs VALUES (2, 12, '\x4a167187fb0a9b00b5cf8e4ece40126ba3306c7a78b85a7e83e1a2d04619d76c');
INSERT INTO public.tree_runs VALUES (0, 52, '\x11723b4d71fed97b557efdd59e5be7c6306c62e142cc071be403981f47c331cd');
INSERT INTO public.tree_runs VALUES (0, 53, '\x1639c9b8050a118dc1413dbe67db0f35622c90cfff2482369e3fd8ecf47602c6');
INSERT INTO public.tree_runs VALUES (1, 26, '\xd03f0cd74d0e7c601f2e3f4526abfc4d7b214438e9368e1908c35f670b879959');
INSERT INTO public.tree_runs VALUES (0, 54, '\xdf8715a21849dd6ebb72479f39dc55b117e3bdfdf6d70078bc24152e8a45950f');
INSERT INTO public.tree_runs VALUES (0, 55, '\x24b662002481e1157d88acb9121bfcf6a0d8e67647126bd34e04fd419c92179e');
INSERT INTO public.tree_runs VALUES (1, 27, '\x8581e4da37a88dd8f0b1512b8bc3a96d18f566e22b0a786e0f4cad51b14e9259');
INSERT INTO public.tree_runs VALUES (2, 13, '\xdd5be5bd240ff95b800758f33ffec44a3533c12efb892905993ccc729fc9596a');
INSERT INTO public.tree_runs VALUES (3, 6, '\x81673caaa52094b0d5791f1121c5c1446deab958d6543fb72e73c64d1e03c5ad');
INSERT INTO public.tree_runs VALUES (0, 56, '\x777e080c74fc87f51e77663399cd0f872c7f2e54be150bb6a17ad8b1a3f46fb1');
INSERT INTO public.tree_runs VALUES (0, 57, '\x680f0b186c419754a2c6ee30f6d58b564c27b24e825e300e7eb09952e21c798c');
INSERT INTO public.tree_runs VALUES (1, 28, '\xaf6fcb38e8dc0b8e64d7d122e599377cec527116066b13ccfcd7af484e972301');
INSERT INTO public.tree_runs VALUES (0, 58, '\xf3430a0af28aa675c2d214012e78e32def708c94be5743f6de6bfc07a774b17c');
INSERT INTO public.tree_runs VALUES (0, 59, '\xdefbd46196eadf680434d24c59027177bb3b9525c1cd02c8a4c4ff9af60192fc9085f174f7aa8b1c22a9cd9c687d9e7ba9f67774fbb0ae9aa45dd61047ee55bb91d97102980531496ac9c16954dbd49a7506412341c3c909aab1bc75504548622cc5fe520a5f8f208417231f7965c2d4429a7fcc1cd0aa56c9ac40e48c8301d8ba90f8c54ed5f775af6bf4aae0c644880f878ab6e0a9673c12e0515938d3274679a646d6024108760b55a03a8eb8b5506aa52ba76f73d93b0ce08f222526cafa97ec0fd069a919d2e81455cdc33b714ae60f02007a2d54433064e9f74770eb46a4daa44df2b6dbdec6c006ae8ddf47ce1c8e7ca5a222a623574f7a9d7ef88fbd0ead80345694eefc7a02d9638b8e7dca951872bea6ae1967c440e84bc3190d42545a08d77cc76317aab9c98cdc6b8cda0c65dc425dc841faad25deee31e5b254b69643acf309b8d56b6c5a18db2b22af37244f2c65ec5e6db1ad7c14ac527dd85f011261448f390550fcdb125836621c7c4baf102944db80fe4167b83b6b6d1864aff0f57c18a0fd89536a128021dc642e00cd458a59489f915e77175ee27650a6cf2d7faafc169da515f9e2a6a0d3ebbb9f49a59bc1185544063ffe60cd6b5cd61c2b77df61dd846f04ba5515bf4b22cf8883ea31444ce62a2873294c7e6ff881f84f1ab0bcb9d98f228092d99beb0bb748573d8561abd7d6d8f8afa9993c9e64b590a78a3535af0fbcc39e96504a8728c91b25db5e271f45091141abec2b7c5430ff3184efaa92d5a1f6e12bd2ec26074675ca7c5328defe1c0b7044a52b04bd4be52e0f71451778b1047f1db7c619c347571197c7074385fd42be0ba096e4717ac4b773d60579df104237823ae025ff9106f7362b786a02966ea0f9df35f5fdba34d67cbdb362f6fd40ce1de8858e828636fa5165638c6407271c49ded062463e3b4430304f3252da493914dbe01ad00869cf46cc5c6d2867c10ba31031e04d17e47a31a1a764698aecd560d75528a5e701062f57616e25b822137d00d901d1ab3275f31e3197b782e1ca5f3052aca9b2e1e6a1e62f6b4db19cd7158fca998c0e7cbd5f213af076b4d7030c33447fd311b3245e2e03083d393d0e2cc10f6c91940fb45bed08e91ee05027bc6057ce6819c0653b79f69da06ef655fa2d9727e695537620b06b7f22c1d5749b225dc51c67c39d9f857a764ee0ea4e24666edb3873d991be851032b0f6573b2346ff1f0d3c15bad9378cede266f685be2f209de3f8ceb6d8ba69a89990c9460e1cf465a878af60195e99d407e9c642f63cbcb3dbea8130d528e0dafe60cadafbe5105b0de2b36cfaa3697cc0667dc313a1b34296ace01a2e4711495a09ead8b5d0e9b8a43216eba3c944c374f819d000d757db979d0f14f8e65719affa192dce52876c3474c685a4a11cda9881ac71d1b6e18b7d44f109780e891ada377e2608e1a54ff9cc28e0f6e98a82552dda4a3c3ba54b7732c9275eba56d3678778f0a6d979381ca539b086035834c2a1f5cd478fdaa747e12f0a3ee84609f1d83e3dcea99ea94f87852a87cc827a354ec917bca8b89ea1e6dee16f7f80656d261084e067fa2521fe9ac59b0bb6ebb35ba61890f90ecbea3a1431974369c30e67ff35f36804062de49bdcc830023a0d7fa38063c9a7c439222f21bf1a5ff066a6a1b9d591cf24419f4623067370daa47900a9da263a7d92420b729faf29427fdeb950ea0b0cc818042199d8ca295463d80a33a59461276abe60660bd8a2b2efd03a8ed3f8a4c44037c8d22f7e56ddc90a41817d55e5143d396eb9df149d4fb1da56e492ffaf884716f083c4d28641fc9624a055ba3a2beaa0979bd1c59cf8586fba76ab721a2630097c54a5ecf249f2c358c11f5f3bb4f683e9298163d7890dd958aee6efda5b122ed7caff1d3fbde1952fefca9f54a12e92e83beb9e4ccc63c4e02d7e4b3fd7f6247dc5f24104f65afc6d8632ccf176c11c8c978278e8e68a4a4401b6bb298a86e9cfae75f26597f3ce7f0a7d529e0ed079392d56b7c8093f19302e5bb48568a26231a780eeff367e0013faff78c378f9504ed3d7424010ba70b9ea660bb997933827da846406ddd68758f1cfe46be867b42b573955454574b7b588ba2b93ea811901d77e15636955ca930807a398bed3c097fc269c7a9a2ff3b12e3999a5c44ea1e3d50ece65c36424627dc971b891b01d000a9544b15de450c19ebb04ff53185a0bbc5dd2b0e6afab1d1d73e195ba');
INSERT INTO public.tree_runs VALUES (1, 29, '\xca22dc5bb0ca26bdb46ac8a30e33a574514276b204c265416261085080fea320db12280d07620fd8fd05f50c3a07b452e9c5741bb80f776f52bf10c0d1d53a251040eff892fc0d733629c24150c025483b3f593bc46624057c44323183aa4b28f7fbf0f782b04936d837f51ae62dab1730ee4a5e338810e547b8cc982751efada39debc9b134716f941f61ed880399ebff7f1db61c2a16f3f3fcc73b9f504d319fefc1237d98ea5ba550c71654ef8491929b3e9ae9c7061d0003b75df236e2c467d25b6e2b185349cbd78106880a20c1653580289cb792da1c1cc8e407ded88e13eb38817b1661dc17e62672454b73b5418d41b145d36fd9343c8397a1e1ddcd0c052acd9438035ef8c82d030107612efd950f2f5b6a6a1b6c2aed3d2ac158895d3f8d8e63506a1093d8f045e222d196cf06d773fbfb6ca4ef6244a04af4fdd5974d842c433492af769ab163292f872c9d1286bfdef4a0a0abcd3fa636e617facf36ad77f6299c78d6e30970693b98667f0b4cbe032823add00ee23e5c5a77b22b49e765adfd1bf386ef03bf5850a98c6284da9b61fcca16985e0bdaf5dbb4aad78ed7ce1dc000c63e9bde72e41e6ede042c4d567c1766cce2ac62b44177239fcee1de8a7b93cf3383d8dfeede6a415f1ce42a0aa515ef976a3de5599082c26dce494bdf9d20bd75c544bc69aab4a7aca43d4abd5247a8caab7a3f2cd74353ea16f72f890c835bc168af47e951208392f204613d01ea814988e442448471528dae6e98ea5a43e0cc3c585811801b1558809a07a0a66b6f599d2e2a276fe338329e41fe5e2c86221b50acb13d070c1b1d67fe7de10a33a9501204d93872a53f6705a1b2bdba45471eb449a78f6c59a7b53a07f41a2b90637eb375585243aafc189d7b7ba18bbf40ba120113432d3275671ba6cd6eecbfb0599e8dd4089f7d980ef4cb39bad6a53e6dc0da786978ed2e3b2b2f4c5c9ea9df0c929b77e1431c2647f5acb4c70b3effc11faa99c3d64ca6642498bc1a351febb962844b0fbcfd436fa3f28bd2ea66ed1f2a6c973e5c6e3919d2c38cfe673d505dca9520e040133ba4b2fd40ea2544ee2646db86f8bde5168f82670f632e498cbd3fcd7a9371ddff0e');
INSERT INTO public.tree_runs VALUES (2, 14, '\xcc52ede8722300ac9a1548758e6e2e5908e4ba1bfe9622a2f78640f62b2cdab6c38bb961d914dfcf767cb8669dd5a76a507f005ca3be9ec2967113ee740970b4648cab229313532fe2ff6a37ba1676fd42a22775529eb3e5e31b1a4e73dd3f20cec54b0cffbde2e6714ef389dbd60ac7971b87acd4873f6cf5da31d351dc8b2d4fc3ff2a19e555a05892a93f87c9e6cb22bb8b067988237d3a14812020e6fb0706140abe3303f497af7cd1f9a56b0cb2bdd47397eba9163d55b26e9c1fedb8f8be480fab138ca2d22f6c4738083aafb37b92cea85aa94b52085af069d136a790e0ff4075d4c7e2e0cdd59419256f4c159278d2deafc598a0548017e9223dd92ad6115bbe4a86350eba0a4598250487fcdc4645c4bc25302d01eb5aa18a1215ad3b5813cb35ff2d4442bb9883d66961481696465427f2e4c2c552dfd0224dd779c1e5ad2421645583d1f61d738724e9d79d0671987130b1d0a9cbe9abb47b87096f6d4280e949e5de0d3019d498ab0469fd399ef993614f8fcf5c638ffce3fd13a978bea0584e7f6d275e7e4e2d91ffb9a0b78e7d00d4d8505bd1071d8aaf6f61');
INSERT INTO public.tree_runs VALUES (3, 7, '\x293838cb78d4da3bb5ec327de1e5b1d96267baca5b7de7d16fe02ffe38afba203fabe4a57daae501bd122671fa6de5271355da5bd8853b2ad534cd7b8c708fd551bfbb841b58151da6fb16f45810a74a98f81179cb2ada0b200084137194dd6537506a3cbbe0d47bc084a1bf4227a2759f89a2f7c255c83f48db808cb513a0dacc4f2c13660cd9a488a2b9c297a45011f3a75e2ddf7f4385ed9d5e2ff2d60976bc7df44a161052c9c3f9cb3ba58af7a9d0c798989af1c0b71caaf8e3e02e3b8b');
INSERT INTO public.tree_runs VALUES (4, 3, '\xf9cfa9da6b5633cd61270e7df3eb45e2aa07595c5f1ef7340957527bb4f1606a333b4dc4c26dcdf7ff1e8b4c5ffaa0025d181de2b6dea234fb39a121d56a8d986a21ae97145b36bb55b4777d3d03502d81cfb008a9a37ad0e8143dea2e31c18b');
INSERT INTO public.tree_runs VALUES (5, 1, '\x2990e83621a0ab3201417005479a8ea955f4ac4565269a09994bb73a290b12f46cd932b2bd1619ffd1f7287ad8f0e462468682cfa95360aefb3a63ee6cb6bc95');
INSERT INTO public.tree_runs VALUES (6, 0, '\xa9d06adda4729f34bd6a57d4b3705252edfb641be1a8b44342794278a4ccced0');

SELECT pg_catalog.setval('public.attempts_id_seq', 19, true);

SELECT pg_catalog.setval('public.event_groups_id_seq', 106, true);

SELECT pg_catalog.setval('public.rounds_id_seq', 6, true);

SELECT pg_catalog.setval('public.self_checks_id_seq', 1, false);

ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);

ALTER TABLE ONLY public.attempts
    ADD CONSTRAINT pk_attempts PRIMARY KEY (id);

ALTER TABLE ONLY public.batch_labels
    ADD CONSTRAINT pk_batch_labels PRIMARY KEY (batch_id);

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

ALTER TABLE ONLY public.job_names
    ADD CONSTRAINT pk_job_names PRIMARY KEY (job_id);

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT pk_jobs PRIMARY KEY (id);

ALTER TABLE ONLY public.levels
    ADD CONSTRAINT pk_levels PRIMARY KEY (job_id, depth);

ALTER TABLE ONLY public.log_keys
    ADD CONSTRAINT pk_log_keys PRIMARY KEY (number);

ALTER TABLE ONLY public.receipts
    ADD CONSTRAINT pk_receipts PRIMARY KEY (job_id, agent);

ALTER TABLE ONLY public.results
    ADD CONSTRAINT pk_results PRIMARY KEY (job_id);

ALTER TABLE ONLY public.rounds
    ADD CONSTRAINT pk_rounds PRIMARY KEY (id);

ALTER TABLE ONLY public.seats
    ADD CONSTRAINT pk_seats PRIMARY KEY (round_id, agent);

ALTER TABLE ONLY public.self_checks
    ADD CONSTRAINT pk_self_checks PRIMARY KEY (id);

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

ALTER TABLE ONLY public.rounds
    ADD CONSTRAINT uq_rounds_submitter UNIQUE (submitter);

ALTER TABLE ONLY public.seats
    ADD CONSTRAINT uq_seats_code_sha256 UNIQUE (code_sha256);

CREATE INDEX ix_attempts_ended_at ON public.attempts USING btree (ended_at);

CREATE INDEX ix_attempts_first_job ON public.attempts USING btree (first_job);

CREATE INDEX ix_batch_tags_batch_id ON public.batch_tags USING btree (batch_id);

CREATE INDEX ix_batches_revises ON public.batches USING btree (revises) WHERE (revises IS NOT NULL);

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

CREATE INDEX ix_results_guarantee ON public.results USING btree (guarantee, job_id) WHERE (guarantee IS NOT NULL);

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

CREATE INDEX ix_results_preferred ON public.results USING btree (preferred, job_id) WHERE (preferred IS NOT NULL);

CREATE INDEX ix_results_unsuccessful ON public.results USING btree (status, job_id) WHERE (status <> 'succeeded'::text);

CREATE INDEX ix_results_welfare_job_id ON public.results USING btree (welfare, job_id);

CREATE INDEX ix_rounds_organiser_id ON public.rounds USING btree (organiser, id);

CREATE INDEX ix_rounds_state_id ON public.rounds USING btree (state, id);

CREATE UNIQUE INDEX ix_tokens_live ON public.tokens USING btree (name) WHERE (revoked_at IS NULL);

CREATE TRIGGER attempts_fixed BEFORE UPDATE OF id, first_job, last_job, worker, started_at ON public.attempts FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER attempts_frozen BEFORE UPDATE ON public.attempts FOR EACH ROW WHEN ((old.ended_at IS NOT NULL)) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER attempts_kept BEFORE DELETE ON public.attempts FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER attempts_whole BEFORE TRUNCATE ON public.attempts FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER batch_labels_frozen BEFORE UPDATE ON public.batch_labels FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER batch_labels_kept BEFORE DELETE ON public.batch_labels FOR EACH ROW WHEN ((NOT public.propavg_batch_erased(old.batch_id))) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER batch_labels_whole BEFORE TRUNCATE ON public.batch_labels FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER batch_tags_frozen BEFORE UPDATE ON public.batch_tags FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER batch_tags_kept BEFORE DELETE ON public.batch_tags FOR EACH ROW WHEN ((NOT public.propavg_batch_erased(old.batch_id))) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER batch_tags_whole BEFORE TRUNCATE ON public.batch_tags FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER batches_chosen BEFORE UPDATE OF choices, revises ON public.batches FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER batches_fixed BEFORE UPDATE OF id, first_job, size, submitted_by, submitted_at, method, refine, time_limit, priority, content_sha256, rejected, problems ON public.batches FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER batches_kept BEFORE DELETE ON public.batches FOR EACH ROW WHEN ((NOT public.propavg_batch_erased(old.id))) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER batches_keyed BEFORE UPDATE OF idempotency_key ON public.batches FOR EACH ROW WHEN (((new.idempotency_key IS NOT NULL) OR (new.erased <= old.erased))) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER batches_whole BEFORE TRUNCATE ON public.batches FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER certificates_frozen BEFORE UPDATE ON public.certificates FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER certificates_kept BEFORE DELETE ON public.certificates FOR EACH ROW WHEN ((NOT public.propavg_job_erased(old.job_id))) EXECUTE FUNCTION public.propavg_refuse();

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

CREATE TRIGGER fk_certificates_job_id_on_delete AFTER DELETE ON public.results REFERENCING OLD TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_linked('SELECT EXISTS (SELECT job_id FROM changed WHERE (job_id) IS NOT NULL INTERSECT SELECT job_id FROM %I.certificates WHERE job_id BETWEEN (SELECT min(job_id) FROM changed) AND (SELECT max(job_id) FROM changed))');

CREATE TRIGGER fk_certificates_job_id_on_insert AFTER INSERT ON public.certificates REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_linked('SELECT EXISTS (SELECT job_id FROM changed WHERE (job_id) IS NOT NULL EXCEPT SELECT job_id FROM %I.results WHERE job_id BETWEEN (SELECT min(job_id) FROM changed) AND (SELECT max(job_id) FROM changed))');

CREATE TRIGGER fk_levels_job_id_on_delete AFTER DELETE ON public.jobs REFERENCING OLD TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_linked('SELECT EXISTS (SELECT id FROM changed WHERE (id) IS NOT NULL INTERSECT SELECT job_id FROM %I.levels WHERE job_id BETWEEN (SELECT min(id) FROM changed) AND (SELECT max(id) FROM changed))');

CREATE TRIGGER fk_levels_job_id_on_insert AFTER INSERT ON public.levels REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_linked('SELECT EXISTS (SELECT job_id FROM changed WHERE (job_id) IS NOT NULL EXCEPT SELECT id FROM %I.jobs WHERE id BETWEEN (SELECT min(job_id) FROM changed) AND (SELECT max(job_id) FROM changed))');

CREATE TRIGGER fk_levels_job_id_parent_on_delete AFTER DELETE ON public.levels REFERENCING OLD TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_linked('SELECT EXISTS (SELECT job_id, depth FROM changed WHERE (job_id, depth) IS NOT NULL INTERSECT SELECT job_id, parent FROM %I.levels WHERE job_id BETWEEN (SELECT min(job_id) FROM changed) AND (SELECT max(job_id) FROM changed))');

CREATE TRIGGER fk_levels_job_id_parent_on_insert AFTER INSERT ON public.levels REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_linked('SELECT EXISTS (SELECT job_id, parent FROM changed WHERE (job_id, parent) IS NOT NULL EXCEPT SELECT job_id, depth FROM %I.levels WHERE job_id BETWEEN (SELECT min(job_id) FROM changed) AND (SELECT max(job_id) FROM changed))');

CREATE TRIGGER fk_results_job_id_on_delete AFTER DELETE ON public.jobs REFERENCING OLD TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_linked('SELECT EXISTS (SELECT id FROM changed WHERE (id) IS NOT NULL INTERSECT SELECT job_id FROM %I.results WHERE job_id BETWEEN (SELECT min(id) FROM changed) AND (SELECT max(id) FROM changed))');

CREATE TRIGGER fk_results_job_id_on_insert AFTER INSERT ON public.results REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_linked('SELECT EXISTS (SELECT job_id FROM changed WHERE (job_id) IS NOT NULL EXCEPT SELECT id FROM %I.jobs WHERE id BETWEEN (SELECT min(job_id) FROM changed) AND (SELECT max(job_id) FROM changed))');

CREATE TRIGGER job_agents_frozen BEFORE UPDATE ON public.job_agents FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER job_agents_kept BEFORE DELETE ON public.job_agents FOR EACH ROW WHEN ((NOT public.propavg_job_erased(old.job_id))) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER job_agents_whole BEFORE TRUNCATE ON public.job_agents FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER job_names_frozen BEFORE UPDATE ON public.job_names FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER job_names_kept BEFORE DELETE ON public.job_names FOR EACH ROW WHEN ((NOT public.propavg_job_erased(old.job_id))) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER job_names_whole BEFORE TRUNCATE ON public.job_names FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER jobs_frozen BEFORE UPDATE ON public.jobs FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER jobs_kept BEFORE DELETE ON public.jobs FOR EACH ROW WHEN ((NOT public.propavg_job_erased(old.id))) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER jobs_whole BEFORE TRUNCATE ON public.jobs FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER levels_frozen BEFORE UPDATE ON public.levels FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER levels_kept BEFORE DELETE ON public.levels FOR EACH ROW WHEN ((NOT public.propavg_job_erased(old.job_id))) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER levels_whole BEFORE TRUNCATE ON public.levels FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER log_keys_frozen BEFORE UPDATE ON public.log_keys FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER log_keys_kept BEFORE DELETE ON public.log_keys FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER log_keys_whole BEFORE TRUNCATE ON public.log_keys FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER receipts_frozen BEFORE UPDATE ON public.receipts FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER receipts_kept BEFORE DELETE ON public.receipts FOR EACH ROW WHEN ((NOT public.propavg_job_erased(old.job_id))) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER receipts_whole BEFORE TRUNCATE ON public.receipts FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER results_frozen BEFORE UPDATE ON public.results FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER results_kept BEFORE DELETE ON public.results FOR EACH ROW WHEN (((old.status = 'succeeded'::text) AND (NOT public.propavg_job_erased(old.job_id)))) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER results_whole BEFORE TRUNCATE ON public.results FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER rounds_ended BEFORE UPDATE ON public.rounds FOR EACH ROW WHEN (((old.state <> 'open'::text) AND (new.state <> 'erased'::text))) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER rounds_fixed BEFORE UPDATE OF id, organiser, submitter, opened_at ON public.rounds FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER rounds_kept BEFORE DELETE ON public.rounds FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER rounds_planned BEFORE UPDATE OF plan, seed, salt ON public.rounds FOR EACH ROW WHEN ((new.state <> 'erased'::text)) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER rounds_whole BEFORE TRUNCATE ON public.rounds FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER seats_frozen BEFORE UPDATE ON public.seats FOR EACH ROW WHEN ((public.propavg_round_state(old.round_id) <> 'open'::text)) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER seats_kept BEFORE DELETE ON public.seats FOR EACH ROW WHEN ((public.propavg_round_state(old.round_id) <> 'erased'::text)) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER seats_whole BEFORE TRUNCATE ON public.seats FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER tokens_fixed BEFORE UPDATE OF sha256, name, role, created_at ON public.tokens FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER tokens_frozen BEFORE UPDATE ON public.tokens FOR EACH ROW WHEN ((old.revoked_at IS NOT NULL)) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER tokens_kept BEFORE DELETE ON public.tokens FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER tokens_whole BEFORE TRUNCATE ON public.tokens FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER tree_runs_frozen BEFORE UPDATE ON public.tree_runs FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER tree_runs_kept BEFORE DELETE ON public.tree_runs FOR EACH ROW WHEN (true) EXECUTE FUNCTION public.propavg_refuse();

CREATE TRIGGER tree_runs_whole BEFORE TRUNCATE ON public.tree_runs FOR EACH STATEMENT EXECUTE FUNCTION public.propavg_refuse();

ALTER TABLE ONLY public.batch_labels
    ADD CONSTRAINT fk_batch_labels_batch_id FOREIGN KEY (batch_id) REFERENCES public.batches(id);

ALTER TABLE ONLY public.batch_tags
    ADD CONSTRAINT fk_batch_tags_batch_id FOREIGN KEY (batch_id) REFERENCES public.batches(id);

ALTER TABLE ONLY public.chunks
    ADD CONSTRAINT fk_chunks_batch_id FOREIGN KEY (batch_id) REFERENCES public.batches(id);

ALTER TABLE ONLY public.receipts
    ADD CONSTRAINT fk_receipts_job_id FOREIGN KEY (job_id) REFERENCES public.jobs(id);

ALTER TABLE ONLY public.seats
    ADD CONSTRAINT fk_seats_round_id FOREIGN KEY (round_id) REFERENCES public.rounds(id);


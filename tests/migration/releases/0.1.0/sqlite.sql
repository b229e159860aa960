BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE attempts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	first_job INTEGER NOT NULL, 
	last_job INTEGER NOT NULL, 
	worker TEXT NOT NULL, 
	started_at INTEGER NOT NULL, 
	ended_at INTEGER, 
	outcome TEXT NOT NULL, 
	reason TEXT, 
	charged_job INTEGER, 
	finished INTEGER NOT NULL
);
INSERT INTO "attempts" VALUES(1,1,1,'test',1797735778868,1797735778942,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(2,2,2,'test',1797735778951,1797735778980,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(3,3,3,'test',1797735778991,1797735779009,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(4,5,5,'example',1797735779090,1797735779112,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(5,6,6,'example',1797735779126,NULL,'running',NULL,NULL,0);
CREATE TABLE batch_tags (
	tag TEXT NOT NULL, 
	batch_id INTEGER NOT NULL, 
	CONSTRAINT pk_batch_tags PRIMARY KEY (tag, batch_id), 
	CONSTRAINT fk_batch_tags_batch_id FOREIGN KEY(batch_id) REFERENCES batches (id)
);
INSERT INTO "batch_tags" VALUES('estate',1);
CREATE TABLE batches (
	id INTEGER NOT NULL, 
	first_job INTEGER NOT NULL, 
	size INTEGER NOT NULL, 
	submitted_by TEXT NOT NULL, 
	submitted_at INTEGER NOT NULL, 
	method TEXT NOT NULL, 
	refine TEXT NOT NULL, 
	time_limit DOUBLE NOT NULL, 
	priority INTEGER NOT NULL, 
	idempotency_key TEXT, 
	content_sha256 TEXT NOT NULL, 
	rejected INTEGER NOT NULL, 
	problems TEXT NOT NULL, 
	succeeded INTEGER NOT NULL, 
	failed INTEGER NOT NULL, 
	cancelled INTEGER NOT NULL, 
	CONSTRAINT pk_batches PRIMARY KEY (id), 
	CONSTRAINT uq_batches_submitted_by_idempotency_key UNIQUE (submitted_by, idempotency_key)
);
INSERT INTO "batches" VALUES(1,1,1,'local:example',1797735778779,'recursive','local',60.0,0,NULL,'c26abb9d9f7810a68ffc9c7732ad5b8999a4b093be94700d116a50cb3f3f4009',0,'[]',1,0,0);
INSERT INTO "batches" VALUES(2,2,1,'local:example',1797735778800,'charity','optimal',60.0,0,NULL,'0f28fdd1202d77e43d438cf7d2479523d2ecc2d26f2e6ddb28ae15fdf54074c4',0,'[]',1,0,0);
INSERT INTO "batches" VALUES(3,3,2,'local:example',1797735778812,'recursive','none',60.0,0,NULL,'3f03b4aa74cf75a10eb4fd6a675fe45d389c9c59fd74def611ee74a9bfb1adec',0,'[]',1,0,1);
INSERT INTO "batches" VALUES(4,5,1,'local:example',1797735779030,'recursive','none',60.0,0,NULL,'1dc8496c225943edb501cb1b78fa18ea2eae9251eb94f5168060a8cb58c06620',0,'[]',0,1,0);
INSERT INTO "batches" VALUES(5,6,1,'local:example',1797735779060,'recursive','none',60.0,0,NULL,'df87694485ca62d6b177099bd47bd7288dbf50c0b9070c43d50525ce2fc9006d',0,'[]',0,0,0);
INSERT INTO "batches" VALUES(6,7,1,'local:example',1797735779078,'recursive','none',60.0,0,NULL,'e88fa6d9ef4277752f424fed56f039c544ce42cc4f98d79b594a2f398a1a6b70',0,'[]',0,0,0);
CREATE TABLE certificates (
	job_id INTEGER NOT NULL, 
	statement TEXT NOT NULL, 
	CONSTRAINT pk_certificates PRIMARY KEY (job_id), 
	CONSTRAINT fk_certificates_job_id FOREIGN KEY(job_id) REFERENCES results (job_id)
);
INSERT INTO "certificates" VALUES(1,'{"allocation":{"Daniel":["Lake cabin"],"Miriam":["Piano","Wedding ring"],"Sofía":["Oil painting","Dining table","Silver cutlery","Photo albums"],"Tom":["Pickup truck","Grandfather clock","Woodworking tools","Sailing dinghy"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"Miriam","allowance":"14700","share":"23250","value":"24000"},{"agent":"Daniel","allowance":"1400","share":"24875","value":"55000"},{"agent":"Sofía","allowance":"42250/3","share":"24762.5","value":"29500"},{"agent":"Tom","allowance":"14200","share":"25750","value":"44800"}],"instance_sha256":"53e1c681a5fb80c8d242a79e8c358d87ba2e1ffac9c6b2acc75a702dfc8303d1","job":1,"levels_sha256":"3ae45c3b4a310d041f352d5aa64cb3e1689aa1249659d2d33d7fc3c50989cafa","options":{"method":"recursive","refine":"local","time_limit":"60"},"solver":"propavg 0.1.0"}');
INSERT INTO "certificates" VALUES(2,'{"allocation":{"Zoë":["good3","good6"],"😀":["good1","good2","good4","good5"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"Zoë","allowance":"1/3","share":"41/12","value":"4"},{"agent":"😀","allowance":"1","share":"5","value":"7"}],"instance_sha256":"6b592ca1ed1db3b25b31524a526fda1df49d6ee69239719534f01f46d9c65ea7","job":2,"levels_sha256":"f53be726391c7e4669f822ed56b981eb64f0dcba3eb1ebd72f0605ebdb60a178","optimality":{"gap":"0","proven":true},"options":{"method":"charity","refine":"optimal","time_limit":"60"},"solver":"propavg 0.1.0"}');
INSERT INTO "certificates" VALUES(3,'{"allocation":{"agent1":["good3","good5","good7"],"agent2":["good2","good6"],"agent3":["good1","good4"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":false,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"agent1","allowance":"1.5","share":"3","value":"3"},{"agent":"agent2","allowance":"1.5","share":"3","value":"2"},{"agent":"agent3","allowance":"1","share":"3","value":"4"}],"instance_sha256":"73c9cffa1ff9fb05a44a37e0099128d792f01e8da8c6054b2f87b44aff6ee4e1","job":3,"levels_sha256":"9c3ec8c1e8d2ab844d5f169d6f9a764cb50d19f2d07640efd88187ab5dc38687","options":{"method":"recursive","refine":"none","time_limit":"60"},"solver":"propavg 0.1.0"}');
CREATE TABLE checkpoints (
	size INTEGER NOT NULL, 
	note TEXT NOT NULL, 
	CONSTRAINT pk_checkpoints PRIMARY KEY (size)
);
INSERT INTO "checkpoints" VALUES(21,'propavg/cc88a9970977219e121369d3
21
gu2F2/xUpcPoa4saYwaViwFOiyBWMREKy8cH7CFTWbQ=

— propavg/cc88a9970977219e121369d3 FWNWbyw0eaL99wkYadNUGq/MWJRZdjNp1B372kIiZgObkek+ZdHJpaAM6RcP0P6k0Pgg2/Tfzie/49JWw09oubMhDAI=
');
CREATE TABLE chunks (
	first_job INTEGER NOT NULL, 
	last_job INTEGER NOT NULL, 
	batch_id INTEGER NOT NULL, 
	priority INTEGER NOT NULL, 
	turn INTEGER NOT NULL, 
	failures INTEGER NOT NULL, 
	queued_at INTEGER NOT NULL, 
	available_at INTEGER NOT NULL, 
	attempt_id INTEGER, 
	lease_until INTEGER, 
	progress TEXT, 
	CONSTRAINT pk_chunks PRIMARY KEY (first_job), 
	CONSTRAINT fk_chunks_batch_id FOREIGN KEY(batch_id) REFERENCES batches (id)
);
INSERT INTO "chunks" VALUES(6,6,5,0,1,0,1797735779060,1797735779060,5,1797735780127,NULL);
INSERT INTO "chunks" VALUES(7,7,6,0,1,0,1797735779078,1797735779078,NULL,NULL,NULL);
CREATE TABLE counters (
	name TEXT NOT NULL, 
	value INTEGER NOT NULL, 
	CONSTRAINT pk_counters PRIMARY KEY (name)
);
INSERT INTO "counters" VALUES('batch',6);
INSERT INTO "counters" VALUES('job',7);
CREATE TABLE event_groups (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	kind TEXT NOT NULL, 
	actor TEXT NOT NULL, 
	at INTEGER NOT NULL, 
	batch_id INTEGER, 
	size INTEGER NOT NULL, 
	position INTEGER, 
	CONSTRAINT uq_event_groups_position UNIQUE (position)
);
INSERT INTO "event_groups" VALUES(1,'key_added','local:example',1797735778635,NULL,1,0);
INSERT INTO "event_groups" VALUES(2,'batch_created','local:example',1797735778779,1,1,1);
INSERT INTO "event_groups" VALUES(3,'submitted','local:example',1797735778779,1,1,2);
INSERT INTO "event_groups" VALUES(4,'batch_created','local:example',1797735778800,2,1,3);
INSERT INTO "event_groups" VALUES(5,'submitted','local:example',1797735778800,2,1,4);
INSERT INTO "event_groups" VALUES(6,'batch_created','local:example',1797735778812,3,1,5);
INSERT INTO "event_groups" VALUES(7,'submitted','local:example',1797735778812,3,2,6);
INSERT INTO "event_groups" VALUES(8,'cancelled','local:example',1797735778825,3,1,8);
INSERT INTO "event_groups" VALUES(9,'succeeded','worker:test',1797735778938,1,1,9);
INSERT INTO "event_groups" VALUES(10,'succeeded','worker:test',1797735778978,2,1,10);
INSERT INTO "event_groups" VALUES(11,'succeeded','worker:test',1797735779006,3,1,11);
INSERT INTO "event_groups" VALUES(12,'batch_created','local:example',1797735779030,4,1,12);
INSERT INTO "event_groups" VALUES(13,'submitted','local:example',1797735779030,4,1,13);
INSERT INTO "event_groups" VALUES(14,'batch_created','local:example',1797735779060,5,1,14);
INSERT INTO "event_groups" VALUES(15,'submitted','local:example',1797735779060,5,1,15);
INSERT INTO "event_groups" VALUES(16,'batch_created','local:example',1797735779078,6,1,16);
INSERT INTO "event_groups" VALUES(17,'submitted','local:example',1797735779078,6,1,17);
INSERT INTO "event_groups" VALUES(18,'failed','worker:example',1797735779108,4,1,18);
INSERT INTO "event_groups" VALUES(19,'token_created','local:example',1797735779136,NULL,1,19);
INSERT INTO "event_groups" VALUES(20,'token_revoked','local:example',1797735779149,NULL,1,20);
CREATE TABLE events (
	group_id INTEGER NOT NULL, 
	job_id INTEGER, 
	ordinal INTEGER NOT NULL, 
	detail TEXT NOT NULL, 
	CONSTRAINT pk_events PRIMARY KEY (group_id, ordinal)
)
 WITHOUT ROWID

;
INSERT INTO "events" VALUES(1,NULL,0,'{"public_key":"propavg/cc88a9970977219e121369d3+1563566f+AQOhB7/zzhC+HXDdGOdLwJln5NYwm6UNXx3chmQSVTG4"}');
INSERT INTO "events" VALUES(2,NULL,0,'{"content_sha256":"c26abb9d9f7810a68ffc9c7732ad5b8999a4b093be94700d116a50cb3f3f4009","first_job":"1","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[\"estate\"]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(3,1,0,'{"instance_sha256":"53e1c681a5fb80c8d242a79e8c358d87ba2e1ffac9c6b2acc75a702dfc8303d1"}');
INSERT INTO "events" VALUES(4,NULL,0,'{"content_sha256":"0f28fdd1202d77e43d438cf7d2479523d2ecc2d26f2e6ddb28ae15fdf54074c4","first_job":"2","method":"charity","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"optimal","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(5,2,0,'{"instance_sha256":"6b592ca1ed1db3b25b31524a526fda1df49d6ee69239719534f01f46d9c65ea7"}');
INSERT INTO "events" VALUES(6,NULL,0,'{"content_sha256":"3f03b4aa74cf75a10eb4fd6a675fe45d389c9c59fd74def611ee74a9bfb1adec","first_job":"3","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"2","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(7,3,0,'{"instance_sha256":"73c9cffa1ff9fb05a44a37e0099128d792f01e8da8c6054b2f87b44aff6ee4e1"}');
INSERT INTO "events" VALUES(7,4,1,'{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO "events" VALUES(8,4,0,'{}');
INSERT INTO "events" VALUES(9,1,0,'{"certificate_sha256":"00200b77474dd54a5d0873faa9fedd91e6c969e82e5c86f346c45c05038fe183"}');
INSERT INTO "events" VALUES(10,2,0,'{"certificate_sha256":"bd53103a0a258b470589d3f33af16445a20236c960c7b9f678296a9da6cc9b3a"}');
INSERT INTO "events" VALUES(11,3,0,'{"certificate_sha256":"baf9b780a21ba2a58e869aa392a404d60a9235a90f664333b2b2a85a0dc07edb"}');
INSERT INTO "events" VALUES(12,NULL,0,'{"content_sha256":"1dc8496c225943edb501cb1b78fa18ea2eae9251eb94f5168060a8cb58c06620","first_job":"5","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(13,5,0,'{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO "events" VALUES(14,NULL,0,'{"content_sha256":"df87694485ca62d6b177099bd47bd7288dbf50c0b9070c43d50525ce2fc9006d","first_job":"6","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(15,6,0,'{"instance_sha256":"73e342457d9df7a2235cc66e83508256e26c88e154e33ab7130670beb918e310"}');
INSERT INTO "events" VALUES(16,NULL,0,'{"content_sha256":"e88fa6d9ef4277752f424fed56f039c544ce42cc4f98d79b594a2f398a1a6b70","first_job":"7","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(17,7,0,'{"instance_sha256":"f9488fe2435328cc4b40083a6ae920a6376e6950f168f683d025fe6459a1b5ff"}');
INSERT INTO "events" VALUES(18,5,0,'{"reason":"an example"}');
INSERT INTO "events" VALUES(19,NULL,0,'{"name":"old","role":"auditor"}');
INSERT INTO "events" VALUES(20,NULL,0,'{"name":"old"}');
CREATE TABLE job_agents (
	agent TEXT NOT NULL, 
	job_id INTEGER NOT NULL, 
	CONSTRAINT pk_job_agents PRIMARY KEY (agent, job_id)
)
 WITHOUT ROWID

;
INSERT INTO "job_agents" VALUES('Daniel',1);
INSERT INTO "job_agents" VALUES('Miriam',1);
INSERT INTO "job_agents" VALUES('Sofía',1);
INSERT INTO "job_agents" VALUES('Tom',1);
INSERT INTO "job_agents" VALUES('Zoë',2);
INSERT INTO "job_agents" VALUES('agent1',3);
INSERT INTO "job_agents" VALUES('agent1',4);
INSERT INTO "job_agents" VALUES('agent1',5);
INSERT INTO "job_agents" VALUES('agent1',6);
INSERT INTO "job_agents" VALUES('agent1',7);
INSERT INTO "job_agents" VALUES('agent2',3);
INSERT INTO "job_agents" VALUES('agent2',4);
INSERT INTO "job_agents" VALUES('agent2',5);
INSERT INTO "job_agents" VALUES('agent2',6);
INSERT INTO "job_agents" VALUES('agent2',7);
INSERT INTO "job_agents" VALUES('agent3',3);
INSERT INTO "job_agents" VALUES('agent3',4);
INSERT INTO "job_agents" VALUES('agent3',5);
INSERT INTO "job_agents" VALUES('agent3',6);
INSERT INTO "job_agents" VALUES('agent3',7);
INSERT INTO "job_agents" VALUES('agent4',4);
INSERT INTO "job_agents" VALUES('agent4',5);
INSERT INTO "job_agents" VALUES('agent4',6);
INSERT INTO "job_agents" VALUES('agent4',7);
INSERT INTO "job_agents" VALUES('agent5',4);
INSERT INTO "job_agents" VALUES('agent5',5);
INSERT INTO "job_agents" VALUES('agent5',6);
INSERT INTO "job_agents" VALUES('😀',2);
CREATE TABLE jobs (
	id INTEGER NOT NULL, 
	batch_id INTEGER NOT NULL, 
	agents INTEGER NOT NULL, 
	goods INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	instance TEXT NOT NULL, 
	CONSTRAINT pk_jobs PRIMARY KEY (id)
);
INSERT INTO "jobs" VALUES(1,1,4,11,'estate','{"agents":["Miriam","Daniel","Sofía","Tom"],"goods":["Lake cabin","Piano","Pickup truck","Wedding ring","Oil painting","Grandfather clock","Dining table","Woodworking tools","Silver cutlery","Photo albums","Sailing dinghy"],"id":"estate","valuations":[["42000","14500","6000","9500","7200","3100","2400","300","1800","5000","1200"],["55000","2000","16500","3000","2500","1500","900","6400","700","2200","8800"],["30000","18000","4500","12000","15500","4200","3600","250","2900","7500","600"],["38000","3500","19000","4000","3000","8600","5200","7800","1100","3400","9400"]]}');
INSERT INTO "jobs" VALUES(2,2,2,6,'instance','{"agents":["Zoë","😀"],"goods":["good1","good2","good3","good4","good5","good6"],"id":"instance","valuations":[["1/3","0.5","2","1","1","2"],["1","1","2","2","3","1"]]}');
INSERT INTO "jobs" VALUES(3,3,3,7,'instance','{"agents":["agent1","agent2","agent3"],"goods":["good1","good2","good3","good4","good5","good6","good7"],"id":"instance","valuations":[["2","1","1","2","1","1","1"],["2","1","1","2","1","1","1"],["2","1","1","2","1","1","1"]]}');
INSERT INTO "jobs" VALUES(4,3,5,7,'points-0-1','{"agents":["agent1","agent2","agent3","agent4","agent5"],"goods":["good1","good2","good3","good4","good5","good6","good7"],"id":"points-0-1","valuations":[["458","196","0","92","213","1","40"],["177","75","558","46","100","1","43"],["202","90","644","46","0","0","18"],["0","217","0","243","454","2","84"],["381","49","435","58","50","0","27"]]}');
INSERT INTO "jobs" VALUES(5,4,5,7,'points-0-1','{"agents":["agent1","agent2","agent3","agent4","agent5"],"goods":["good1","good2","good3","good4","good5","good6","good7"],"id":"points-0-1","valuations":[["458","196","0","92","213","1","40"],["177","75","558","46","100","1","43"],["202","90","644","46","0","0","18"],["0","217","0","243","454","2","84"],["381","49","435","58","50","0","27"]]}');
INSERT INTO "jobs" VALUES(6,5,5,15,'points-1-1','{"agents":["agent1","agent2","agent3","agent4","agent5"],"goods":["good1","good2","good3","good4","good5","good6","good7","good8","good9","good10","good11","good12","good13","good14","good15"],"id":"points-1-1","valuations":[["54","230","34","0","100","27","76","64","26","54","3","48","131","11","142"],["133","179","31","136","103","12","30","77","13","92","0","50","96","12","36"],["109","208","57","149","92","14","40","0","39","77","3","61","42","21","88"],["132","134","47","0","49","17","23","138","25","59","3","24","68","9","272"],["0","197","38","135","114","0","44","91","32","120","1","87","0","51","90"]]}');
INSERT INTO "jobs" VALUES(7,6,4,6,'points-2-1','{"agents":["agent1","agent2","agent3","agent4"],"goods":["good1","good2","good3","good4","good5","good6"],"id":"points-2-1","valuations":[["63","494","0","163","246","34"],["143","187","101","219","286","64"],["36","543","49","108","238","26"],["0","495","71","344","0","90"]]}');
CREATE TABLE levels (
	job_id INTEGER NOT NULL, 
	depth INTEGER NOT NULL, 
	parent INTEGER, 
	kind TEXT NOT NULL, 
	record TEXT NOT NULL, 
	CONSTRAINT pk_levels PRIMARY KEY (job_id, depth), 
	CONSTRAINT fk_levels_job_id_parent FOREIGN KEY(job_id, parent) REFERENCES levels (job_id, depth), 
	CONSTRAINT fk_levels_job_id FOREIGN KEY(job_id) REFERENCES jobs (id)
)
 WITHOUT ROWID

;
INSERT INTO "levels" VALUES(1,0,NULL,'preprocessing','{"agents":4,"depth":0,"goods":11,"handed":[[0,0,"23250"],[1,2,"19625/3"],[2,1,"13262.5"]],"kind":"preprocessing","micros":2020}');
INSERT INTO "levels" VALUES(1,1,0,'base','{"agents":1,"depth":1,"goods":8,"kind":"base","micros":0}');
INSERT INTO "levels" VALUES(1,2,0,'refinement','{"agents":4,"changes":[[0,0,1],[1,2,0],[2,1,3],[3,3,0],[4,3,2],[6,3,2],[8,3,2],[9,3,2]],"depth":2,"goods":11,"kind":"refinement","micros":44919}');
INSERT INTO "levels" VALUES(2,0,NULL,'charity','{"agents":2,"depth":0,"goods":6,"kind":"charity","micros":8162,"moves":[[0,0],[1,0],[3,0],[4,0]],"pick":[1],"start":[0,0,0,0,0,0]}');
INSERT INTO "levels" VALUES(2,1,0,'refinement','{"agents":2,"changes":[],"depth":1,"goods":6,"kind":"refinement","micros":9849}');
INSERT INTO "levels" VALUES(3,0,NULL,'cut-and-choose','{"agents":3,"depth":0,"goods":7,"kind":"cut-and-choose","micros":1632,"moves":[[1,0],[5,1]],"pick":[2,1]}');
INSERT INTO "levels" VALUES(3,1,0,'cut-and-choose','{"agents":2,"depth":1,"goods":7,"kind":"cut-and-choose","micros":2399,"moves":[[2,0],[4,0],[6,0],[1,0]],"pick":[1,0]}');
INSERT INTO "levels" VALUES(3,2,1,'base','{"agents":1,"depth":2,"goods":7,"kind":"base","micros":0}');
CREATE TABLE log_keys (
	number INTEGER NOT NULL, 
	public_key TEXT NOT NULL, 
	CONSTRAINT pk_log_keys PRIMARY KEY (number)
);
INSERT INTO "log_keys" VALUES(1,'propavg/cc88a9970977219e121369d3+1563566f+AQOhB7/zzhC+HXDdGOdLwJln5NYwm6UNXx3chmQSVTG4');
CREATE TABLE results (
	job_id INTEGER NOT NULL, 
	finished_at INTEGER NOT NULL, 
	welfare DOUBLE, 
	margin DOUBLE, 
	prop BOOLEAN, 
	propx BOOLEAN, 
	avg_efx BOOLEAN, 
	propavg BOOLEAN, 
	propm BOOLEAN, 
	prop1 BOOLEAN, 
	ef BOOLEAN, 
	ef1 BOOLEAN, 
	efx BOOLEAN, 
	status TEXT NOT NULL, 
	error TEXT, 
	CONSTRAINT pk_results PRIMARY KEY (job_id), 
	CONSTRAINT ck_results_fair CHECK (status <> 'succeeded' OR propavg IS TRUE), 
	CONSTRAINT ck_results_status CHECK (status IN ('succeeded', 'failed', 'cancelled')), 
	CONSTRAINT fk_results_job_id FOREIGN KEY(job_id) REFERENCES jobs (id)
);
INSERT INTO "results" VALUES(1,1797735778938,1.474786,0.664516,1,1,1,1,1,1,0,1,1,'succeeded',NULL);
INSERT INTO "results" VALUES(2,1797735778978,1.280244,0.268293,1,1,1,1,1,1,1,1,1,'succeeded',NULL);
INSERT INTO "results" VALUES(3,1797735779006,0.9615,0.166667,0,1,1,1,1,1,0,1,1,'succeeded',NULL);
INSERT INTO "results" VALUES(4,1797735778825,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'cancelled',NULL);
INSERT INTO "results" VALUES(5,1797735779108,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'failed','an example');
CREATE TABLE tokens (
	sha256 TEXT NOT NULL, 
	name TEXT NOT NULL, 
	role TEXT NOT NULL, 
	created_at INTEGER NOT NULL, 
	revoked_at INTEGER, 
	CONSTRAINT pk_tokens PRIMARY KEY (sha256)
);
INSERT INTO "tokens" VALUES('2d23a31f7bea778fce2c410e93fd50446077c151df4f9b4c139f94a867e65634','old','auditor',1797735779136,1797735779149);
CREATE TABLE tree_runs (
	height INTEGER NOT NULL, 
	start INTEGER NOT NULL, 
	hashes BLOB NOT NULL, 
	CONSTRAINT pk_tree_runs PRIMARY KEY (height, start)
);
INSERT INTO "tree_runs" VALUES(0,0,X'7C8866EC6AB435E52DEA30C6E8250641CD748244424E5CCA36E4926AF49685A6903E16712D961B48A3C7CD9A42B6794335BE0F7001B8BEDB0D1A4D3CF58DAB3ECFD26240DB06A4E1BE69D4727F1C9374C85057D055E102A6B72FEA78664F20F8F9473D1FF9D4CCC33C84AF06CA2C36CEBF00C0F6611A1F7A2C5C339B7E425CA788B442C4331FDE6B2765A6C840FDE84977EEF3F13C84F6CE200C5F43D2EAA692587E87CFBC8ECB6118BC0B6406DFD3DDE8159805114367E224770196BD612474E36648C2F03CD508ECA2E08E92F19DDFF5456C887D4E2C0C0A54ABF65C61019F9ED030A51E20B74428DBE676FD827C2EB433B46C57151CE606EA5D48F0AAB0D9B4B7C6E189CE17353898E178C749438174891CB59DB7BF647C04018B230D08EF28618A1E650DB1D18DB7894E4E99FF6E1C6D8E1DB0AF7E726C4BA40FAE89EC92B6F2ED0B62955D3803C34B84D2BBC683A01776A9AED85807CEA68D128F81FC345204F6CF5DDE30BA6111DAF98B14DFAC17FDBEEF8043D8F0F80E099E5C2174CC6BEB2A738A3C748CA3D1159DCDA980DA284F03A9E12F28F5BE756DE9A8E904B2A92BCBEAF75C4FF8F54CB98347BFA14E145D03FB02F9EBBFCDF4E8F82B1AEB16A57DFD33D7FEB05C593CA0BFCF609E46311965E197CCF88E435065BBB080E10DB2122268DDB3E37C01C5BE4F040C352D7F071077176368B4C1D720FD9AC5FDEA48C49E4ADF3D7064FB0EA6B0A84BD48D429A173B13F9FB24AF912BD72FE3DA80E5FA7F3F5BF94A6B34C5672A68AE1A94AE4F27D8C0259EC6CDB8DE893CE12F9EE0A5B4677418C736ED85C7C966D4B3E2AFBDCFA28ECEC9691135C493D969E4C13E1B96FBDC70F3B12505BF71569C30522BC2E3BAFF00A1E461FF148D90B66C8DF259E26582C5176C72C001F8A6967739B296F8324E7C5E5BE6F3A748E1BC73BD');
INSERT INTO "tree_runs" VALUES(1,0,X'70D22B51C32282C950943BCB532182F2637F9830B210DE847D1CC043D43E2C57E5657ACF1EE958964C620B1E901179E4A9067ED6B2F77C3FA1DD5EDE525E52529FE085AC5C6D90AD74D597C66B765809F9777902C8410D573FAC0AEF0DA86C17EE5A607D95039466F79F7D684FBB148545D2E276C0E2BAD70DB703DC74E403E9360193B75DB63D5560061412960EF94BD556867739F5382888763007CF4FE5185FD4A0B8B29786CC540BA571C7D4AB1A83024AB94D9A9848DFE9D0FDF591C10A95631EA3FA62B0A45A78FEF02D02147141802AEE0646ED3002DD01DF9C098393B61E8BDC5CFCA5D1B538363EC2EDD08DBE5DCFC39440B5FD454E3C42591CB0D993C2C2F073A69E32B237336571A0C823D46B0356BCD81D1BF4E7DFBCFE3FDFF8FDFAB6B3331C5FAE01F6E314037FE215ED618298084CB8596FBA59A0BB1A62C4');
INSERT INTO "tree_runs" VALUES(2,0,X'8943029FBBCAB7DB55B893B1C6492B68A22B150602EAC83D18022C63EE45554886E52137C09B2D537A6E5BBA9026C62DB8A20CFEA3879FF9FC384A9E5FEE3296E4164D0C0F35D6E115C718B25E60F8FDBB37A0C9340D215EF2BE9B2FD7AD07500596377BF1E3A0F8331A055F1BFCBEF63ECBA70F8BA625E54FA967188E3321C04592C1BE79000B5FCBB3A694557043C6E64078F88B3C672292B3F9C7C86189A0');
INSERT INTO "tree_runs" VALUES(3,0,X'E6FACEA184E404FB623A06BF63DEC654F454AA57FC7B61DD451B0CDF91165D0F46941F7A2247A0191587C609348888914768B957FA87FC9BD7DDBB5C2505ACE6');
INSERT INTO "tree_runs" VALUES(4,0,X'9B563AB32092BCDBDA0EE73A6EF0331457D82711B252920E7A4D045D1291541B');
CREATE TABLE workers (
	name TEXT NOT NULL, 
	seen_at INTEGER NOT NULL, 
	CONSTRAINT pk_workers PRIMARY KEY (name)
);
CREATE INDEX ix_attempts_ended_at ON attempts (ended_at);
CREATE INDEX ix_attempts_first_job ON attempts (first_job);
CREATE INDEX ix_batches_submitted_at ON batches (submitted_at);
CREATE INDEX ix_batches_submitted_by_id ON batches (submitted_by, id);
CREATE INDEX ix_event_groups_actor_id ON event_groups (actor, id);
CREATE INDEX ix_event_groups_at ON event_groups (at);
CREATE INDEX ix_event_groups_batch_id_id ON event_groups (batch_id, id);
CREATE INDEX ix_event_groups_kind_id ON event_groups (kind, id);
CREATE INDEX ix_events_job_id ON events (job_id);
CREATE INDEX ix_jobs_agents ON jobs (agents);
CREATE INDEX ix_jobs_goods ON jobs (goods);
CREATE INDEX ix_jobs_name_id ON jobs (name, id);
CREATE UNIQUE INDEX ix_tokens_live ON tokens (name) WHERE revoked_at IS NULL;
CREATE INDEX ix_batch_tags_batch_id ON batch_tags (batch_id);
CREATE INDEX ix_chunks_batch_id ON chunks (batch_id);
CREATE INDEX ix_chunks_claimed ON chunks (attempt_id) WHERE attempt_id IS NOT NULL;
CREATE INDEX ix_results_margin_job_id ON results (margin, job_id);
CREATE INDEX ix_results_unsuccessful ON results (status, job_id) WHERE status <> 'succeeded';
CREATE INDEX ix_results_welfare_job_id ON results (welfare, job_id);
CREATE INDEX ix_chunks_order ON chunks (priority DESC, turn, first_job);
CREATE INDEX ix_results_not_prop ON results (job_id) WHERE NOT prop;
CREATE INDEX ix_results_not_propx ON results (job_id) WHERE NOT propx;
CREATE INDEX ix_results_not_avg_efx ON results (job_id) WHERE NOT avg_efx;
CREATE INDEX ix_results_not_propavg ON results (job_id) WHERE NOT propavg;
CREATE INDEX ix_results_not_propm ON results (job_id) WHERE NOT propm;
CREATE INDEX ix_results_not_prop1 ON results (job_id) WHERE NOT prop1;
CREATE INDEX ix_results_not_ef ON results (job_id) WHERE NOT ef;
CREATE INDEX ix_results_not_ef1 ON results (job_id) WHERE NOT ef1;
CREATE INDEX ix_results_not_efx ON results (job_id) WHERE NOT efx;
CREATE TRIGGER batch_tags_frozen BEFORE UPDATE ON batch_tags FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in batch_tags is final'); END;
CREATE TRIGGER batch_tags_kept BEFORE DELETE ON batch_tags FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in batch_tags is final'); END;
CREATE TRIGGER jobs_frozen BEFORE UPDATE ON jobs FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in jobs is final'); END;
CREATE TRIGGER jobs_kept BEFORE DELETE ON jobs FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in jobs is final'); END;
CREATE TRIGGER job_agents_frozen BEFORE UPDATE ON job_agents FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in job_agents is final'); END;
CREATE TRIGGER job_agents_kept BEFORE DELETE ON job_agents FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in job_agents is final'); END;
CREATE TRIGGER certificates_frozen BEFORE UPDATE ON certificates FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in certificates is final'); END;
CREATE TRIGGER certificates_kept BEFORE DELETE ON certificates FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in certificates is final'); END;
CREATE TRIGGER levels_frozen BEFORE UPDATE ON levels FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in levels is final'); END;
CREATE TRIGGER levels_kept BEFORE DELETE ON levels FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in levels is final'); END;
CREATE TRIGGER events_frozen BEFORE UPDATE ON events FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in events is final'); END;
CREATE TRIGGER events_kept BEFORE DELETE ON events FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in events is final'); END;
CREATE TRIGGER tree_runs_frozen BEFORE UPDATE ON tree_runs FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in tree_runs is final'); END;
CREATE TRIGGER tree_runs_kept BEFORE DELETE ON tree_runs FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in tree_runs is final'); END;
CREATE TRIGGER checkpoints_frozen BEFORE UPDATE ON checkpoints FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in checkpoints is final'); END;
CREATE TRIGGER checkpoints_kept BEFORE DELETE ON checkpoints FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in checkpoints is final'); END;
CREATE TRIGGER log_keys_frozen BEFORE UPDATE ON log_keys FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in log_keys is final'); END;
CREATE TRIGGER log_keys_kept BEFORE DELETE ON log_keys FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in log_keys is final'); END;
CREATE TRIGGER batches_fixed BEFORE UPDATE OF id, first_job, size, submitted_by, submitted_at, method, refine, time_limit, priority, idempotency_key, content_sha256, rejected, problems ON batches FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in batches is final'); END;
CREATE TRIGGER batches_kept BEFORE DELETE ON batches FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in batches is final'); END;
CREATE TRIGGER attempts_fixed BEFORE UPDATE OF id, first_job, last_job, worker, started_at ON attempts FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in attempts is final'); END;
CREATE TRIGGER attempts_frozen BEFORE UPDATE ON attempts FOR EACH ROW WHEN (OLD.ended_at IS NOT NULL) BEGIN SELECT RAISE(ABORT, 'this record in attempts is final'); END;
CREATE TRIGGER attempts_kept BEFORE DELETE ON attempts FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in attempts is final'); END;
CREATE TRIGGER results_frozen BEFORE UPDATE ON results FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in results is final'); END;
CREATE TRIGGER results_kept BEFORE DELETE ON results FOR EACH ROW WHEN (OLD.status = 'succeeded') BEGIN SELECT RAISE(ABORT, 'this record in results is final'); END;
CREATE TRIGGER event_groups_fixed BEFORE UPDATE OF id, kind, actor, at, batch_id, size ON event_groups FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in event_groups is final'); END;
CREATE TRIGGER event_groups_frozen BEFORE UPDATE ON event_groups FOR EACH ROW WHEN (OLD.position IS NOT NULL) BEGIN SELECT RAISE(ABORT, 'this record in event_groups is final'); END;
CREATE TRIGGER event_groups_kept BEFORE DELETE ON event_groups FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in event_groups is final'); END;
CREATE TRIGGER tokens_fixed BEFORE UPDATE OF sha256, name, role, created_at ON tokens FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in tokens is final'); END;
CREATE TRIGGER tokens_frozen BEFORE UPDATE ON tokens FOR EACH ROW WHEN (OLD.revoked_at IS NOT NULL) BEGIN SELECT RAISE(ABORT, 'this record in tokens is final'); END;
CREATE TRIGGER tokens_kept BEFORE DELETE ON tokens FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in tokens is final'); END;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('event_groups',20);
INSERT INTO "sqlite_sequence" VALUES('attempts',5);
COMMIT;

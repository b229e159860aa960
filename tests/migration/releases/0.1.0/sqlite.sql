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
INSERT INTO "attempts" VALUES(1,1,1,'test',1797736633352,1797736633393,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(2,2,2,'test',1797736633399,1797736633419,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(3,3,3,'test',1797736633425,1797736633438,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(4,5,5,'example',1797736633476,1797736633483,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(5,6,6,'example',1797736633488,NULL,'running',NULL,NULL,0);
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
INSERT INTO "batches" VALUES(1,1,1,'local:example',1797736633277,'recursive','local',60.0,0,NULL,'c26abb9d9f7810a68ffc9c7732ad5b8999a4b093be94700d116a50cb3f3f4009',0,'[]',1,0,0);
INSERT INTO "batches" VALUES(2,2,1,'local:example',1797736633297,'charity','optimal',60.0,0,NULL,'0f28fdd1202d77e43d438cf7d2479523d2ecc2d26f2e6ddb28ae15fdf54074c4',0,'[]',1,0,0);
INSERT INTO "batches" VALUES(3,3,2,'local:example',1797736633309,'recursive','none',60.0,0,NULL,'3f03b4aa74cf75a10eb4fd6a675fe45d389c9c59fd74def611ee74a9bfb1adec',0,'[]',1,0,1);
INSERT INTO "batches" VALUES(4,5,1,'local:example',1797736633449,'recursive','none',60.0,0,NULL,'1dc8496c225943edb501cb1b78fa18ea2eae9251eb94f5168060a8cb58c06620',0,'[]',0,1,0);
INSERT INTO "batches" VALUES(5,6,1,'local:example',1797736633459,'recursive','none',60.0,0,NULL,'df87694485ca62d6b177099bd47bd7288dbf50c0b9070c43d50525ce2fc9006d',0,'[]',0,0,0);
INSERT INTO "batches" VALUES(6,7,1,'local:example',1797736633469,'recursive','none',60.0,0,NULL,'e88fa6d9ef4277752f424fed56f039c544ce42cc4f98d79b594a2f398a1a6b70',0,'[]',0,0,0);
CREATE TABLE certificates (
	job_id INTEGER NOT NULL, 
	statement TEXT NOT NULL, 
	CONSTRAINT pk_certificates PRIMARY KEY (job_id), 
	CONSTRAINT fk_certificates_job_id FOREIGN KEY(job_id) REFERENCES results (job_id)
);
INSERT INTO "certificates" VALUES(1,'{"allocation":{"Daniel":["Lake cabin"],"Miriam":["Piano","Wedding ring"],"Sofía":["Oil painting","Dining table","Silver cutlery","Photo albums"],"Tom":["Pickup truck","Grandfather clock","Woodworking tools","Sailing dinghy"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"Miriam","allowance":"14700","share":"23250","value":"24000"},{"agent":"Daniel","allowance":"1400","share":"24875","value":"55000"},{"agent":"Sofía","allowance":"42250/3","share":"24762.5","value":"29500"},{"agent":"Tom","allowance":"14200","share":"25750","value":"44800"}],"instance_sha256":"53e1c681a5fb80c8d242a79e8c358d87ba2e1ffac9c6b2acc75a702dfc8303d1","job":1,"levels_sha256":"c068fa54fd161ee27accf8ed62ce829e50109a217afa29fe8cddf8eb479194f9","options":{"method":"recursive","refine":"local","time_limit":"60"},"solver":"propavg 0.1.0"}');
INSERT INTO "certificates" VALUES(2,'{"allocation":{"Zoë":["good3","good6"],"😀":["good1","good2","good4","good5"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"Zoë","allowance":"1/3","share":"41/12","value":"4"},{"agent":"😀","allowance":"1","share":"5","value":"7"}],"instance_sha256":"6b592ca1ed1db3b25b31524a526fda1df49d6ee69239719534f01f46d9c65ea7","job":2,"levels_sha256":"6ff0dfd803ce5b79d1b34be9d1577b4c1418a1062e3bf97f440e4e8326015bba","optimality":{"gap":"0","proven":true},"options":{"method":"charity","refine":"optimal","time_limit":"60"},"solver":"propavg 0.1.0"}');
INSERT INTO "certificates" VALUES(3,'{"allocation":{"agent1":["good3","good5","good7"],"agent2":["good2","good6"],"agent3":["good1","good4"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":false,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"agent1","allowance":"1.5","share":"3","value":"3"},{"agent":"agent2","allowance":"1.5","share":"3","value":"2"},{"agent":"agent3","allowance":"1","share":"3","value":"4"}],"instance_sha256":"73c9cffa1ff9fb05a44a37e0099128d792f01e8da8c6054b2f87b44aff6ee4e1","job":3,"levels_sha256":"633742197c68e8ce93fda789fd01c038b870bb1c877376f5c65710142cc03a1f","options":{"method":"recursive","refine":"none","time_limit":"60"},"solver":"propavg 0.1.0"}');
CREATE TABLE checkpoints (
	size INTEGER NOT NULL, 
	note TEXT NOT NULL, 
	CONSTRAINT pk_checkpoints PRIMARY KEY (size)
);
INSERT INTO "checkpoints" VALUES(21,'propavg/aba2602f9340ac52bca0e7c7
21
bXP+VTg8Lc7iRMeUQjwjhiRMq1LdV0lYW2OZZqPHGUA=

— propavg/aba2602f9340ac52bca0e7c7 onlrJh5zj+nwcj16oCFp1y9MDe7vW9ovg7kQs17G4OF1tgjxxtBxEjE8ZQjp7zlPNaGRLzhj0SNh0RQjxzUQcuvX8Qg=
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
INSERT INTO "chunks" VALUES(6,6,5,0,1,0,1797736633459,1797736633459,5,1797736634489,NULL);
INSERT INTO "chunks" VALUES(7,7,6,0,1,0,1797736633469,1797736633469,NULL,NULL,NULL);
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
INSERT INTO "event_groups" VALUES(1,'key_added','local:example',1797736633175,NULL,1,0);
INSERT INTO "event_groups" VALUES(2,'batch_created','local:example',1797736633277,1,1,1);
INSERT INTO "event_groups" VALUES(3,'submitted','local:example',1797736633277,1,1,2);
INSERT INTO "event_groups" VALUES(4,'batch_created','local:example',1797736633297,2,1,3);
INSERT INTO "event_groups" VALUES(5,'submitted','local:example',1797736633297,2,1,4);
INSERT INTO "event_groups" VALUES(6,'batch_created','local:example',1797736633309,3,1,5);
INSERT INTO "event_groups" VALUES(7,'submitted','local:example',1797736633309,3,2,6);
INSERT INTO "event_groups" VALUES(8,'cancelled','local:example',1797736633324,3,1,8);
INSERT INTO "event_groups" VALUES(9,'succeeded','worker:test',1797736633390,1,1,9);
INSERT INTO "event_groups" VALUES(10,'succeeded','worker:test',1797736633417,2,1,10);
INSERT INTO "event_groups" VALUES(11,'succeeded','worker:test',1797736633436,3,1,11);
INSERT INTO "event_groups" VALUES(12,'batch_created','local:example',1797736633449,4,1,12);
INSERT INTO "event_groups" VALUES(13,'submitted','local:example',1797736633449,4,1,13);
INSERT INTO "event_groups" VALUES(14,'batch_created','local:example',1797736633459,5,1,14);
INSERT INTO "event_groups" VALUES(15,'submitted','local:example',1797736633459,5,1,15);
INSERT INTO "event_groups" VALUES(16,'batch_created','local:example',1797736633469,6,1,16);
INSERT INTO "event_groups" VALUES(17,'submitted','local:example',1797736633469,6,1,17);
INSERT INTO "event_groups" VALUES(18,'failed','worker:example',1797736633482,4,1,18);
INSERT INTO "event_groups" VALUES(19,'token_created','local:example',1797736633492,NULL,1,19);
INSERT INTO "event_groups" VALUES(20,'token_revoked','local:example',1797736633497,NULL,1,20);
CREATE TABLE events (
	group_id INTEGER NOT NULL, 
	job_id INTEGER, 
	ordinal INTEGER NOT NULL, 
	detail TEXT NOT NULL, 
	CONSTRAINT pk_events PRIMARY KEY (group_id, ordinal)
)
 WITHOUT ROWID

;
INSERT INTO "events" VALUES(1,NULL,0,'{"public_key":"propavg/aba2602f9340ac52bca0e7c7+a2796b26+AQOhB7/zzhC+HXDdGOdLwJln5NYwm6UNXx3chmQSVTG4"}');
INSERT INTO "events" VALUES(2,NULL,0,'{"content_sha256":"c26abb9d9f7810a68ffc9c7732ad5b8999a4b093be94700d116a50cb3f3f4009","first_job":"1","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[\"estate\"]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(3,1,0,'{"instance_sha256":"53e1c681a5fb80c8d242a79e8c358d87ba2e1ffac9c6b2acc75a702dfc8303d1"}');
INSERT INTO "events" VALUES(4,NULL,0,'{"content_sha256":"0f28fdd1202d77e43d438cf7d2479523d2ecc2d26f2e6ddb28ae15fdf54074c4","first_job":"2","method":"charity","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"optimal","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(5,2,0,'{"instance_sha256":"6b592ca1ed1db3b25b31524a526fda1df49d6ee69239719534f01f46d9c65ea7"}');
INSERT INTO "events" VALUES(6,NULL,0,'{"content_sha256":"3f03b4aa74cf75a10eb4fd6a675fe45d389c9c59fd74def611ee74a9bfb1adec","first_job":"3","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"2","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(7,3,0,'{"instance_sha256":"73c9cffa1ff9fb05a44a37e0099128d792f01e8da8c6054b2f87b44aff6ee4e1"}');
INSERT INTO "events" VALUES(7,4,1,'{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO "events" VALUES(8,4,0,'{}');
INSERT INTO "events" VALUES(9,1,0,'{"certificate_sha256":"2bf87d6c0f2c7943e0d15801c19ddef7fbf1639836998fccf3984dd1f2156561"}');
INSERT INTO "events" VALUES(10,2,0,'{"certificate_sha256":"ebb5d52e331668bccdc8a5d76d2554d9fa72e7cf92f621a91042d04b3684637d"}');
INSERT INTO "events" VALUES(11,3,0,'{"certificate_sha256":"a335d62c37984e241a52cfc45886b1825144f93249ea7cd15f4b1a52d3ff207b"}');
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
INSERT INTO "levels" VALUES(1,0,NULL,'preprocessing','{"agents":4,"depth":0,"goods":11,"handed":[[0,0,"23250"],[1,2,"19625/3"],[2,1,"13262.5"]],"kind":"preprocessing","micros":959}');
INSERT INTO "levels" VALUES(1,1,0,'base','{"agents":1,"depth":1,"goods":8,"kind":"base","micros":0}');
INSERT INTO "levels" VALUES(1,2,0,'refinement','{"agents":4,"changes":[[0,0,1],[1,2,0],[2,1,3],[3,3,0],[4,3,2],[6,3,2],[8,3,2],[9,3,2]],"depth":2,"goods":11,"kind":"refinement","micros":20619}');
INSERT INTO "levels" VALUES(2,0,NULL,'charity','{"agents":2,"depth":0,"goods":6,"kind":"charity","micros":3841,"moves":[[0,0],[1,0],[3,0],[4,0]],"pick":[1],"start":[0,0,0,0,0,0]}');
INSERT INTO "levels" VALUES(2,1,0,'refinement','{"agents":2,"changes":[],"depth":1,"goods":6,"kind":"refinement","micros":6466}');
INSERT INTO "levels" VALUES(3,0,NULL,'cut-and-choose','{"agents":3,"depth":0,"goods":7,"kind":"cut-and-choose","micros":921,"moves":[[1,0],[5,1]],"pick":[2,1]}');
INSERT INTO "levels" VALUES(3,1,0,'cut-and-choose','{"agents":2,"depth":1,"goods":7,"kind":"cut-and-choose","micros":1381,"moves":[[2,0],[4,0],[6,0],[1,0]],"pick":[1,0]}');
INSERT INTO "levels" VALUES(3,2,1,'base','{"agents":1,"depth":2,"goods":7,"kind":"base","micros":0}');
CREATE TABLE log_keys (
	number INTEGER NOT NULL, 
	public_key TEXT NOT NULL, 
	CONSTRAINT pk_log_keys PRIMARY KEY (number)
);
INSERT INTO "log_keys" VALUES(1,'propavg/aba2602f9340ac52bca0e7c7+a2796b26+AQOhB7/zzhC+HXDdGOdLwJln5NYwm6UNXx3chmQSVTG4');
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
INSERT INTO "results" VALUES(1,1797736633390,1.474786,0.664516,1,1,1,1,1,1,0,1,1,'succeeded',NULL);
INSERT INTO "results" VALUES(2,1797736633417,1.280244,0.268293,1,1,1,1,1,1,1,1,1,'succeeded',NULL);
INSERT INTO "results" VALUES(3,1797736633436,0.9615,0.166667,0,1,1,1,1,1,0,1,1,'succeeded',NULL);
INSERT INTO "results" VALUES(4,1797736633324,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'cancelled',NULL);
INSERT INTO "results" VALUES(5,1797736633482,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'failed','an example');
CREATE TABLE tokens (
	sha256 TEXT NOT NULL, 
	name TEXT NOT NULL, 
	role TEXT NOT NULL, 
	created_at INTEGER NOT NULL, 
	revoked_at INTEGER, 
	CONSTRAINT pk_tokens PRIMARY KEY (sha256)
);
INSERT INTO "tokens" VALUES('0333436280d83dbf69f606d70192ef5f553217232567a0abf85af83970f13ff6','old','auditor',1797736633492,1797736633497);
CREATE TABLE tree_runs (
	height INTEGER NOT NULL, 
	start INTEGER NOT NULL, 
	hashes BLOB NOT NULL, 
	CONSTRAINT pk_tree_runs PRIMARY KEY (height, start)
);
INSERT INTO "tree_runs" VALUES(0,0,X'286B5F51C17DF4BB233AEF832A4FD82ACA88F175062ADFF4E4DDD0B8F9A7382985FC0D549BF90AACF545BEC2695CD3443ADA65E1E9A282BD6C0497B187FD6F248F541082CE8E825417E60E068032FCC52D4DA7055F9BB132223F4730098E525F5F7E5740C20A57B2453B9BA27BA54A5484254C69016EC96B3E0FB6080F5725F143B6103725CAA365AC482D585E3CEFD37510A0FB5645629286DFD44C25DAB75A07D43844C47E9EC451E4B1ADA093487F58BFBEDB76BEA16D4F69D6B38EB455DE3D5F636A71F37305F84F0A9362E039B1F42B29042DC955133C65C63007851A778BFCCEF8BF1FCFC8A0FB2F8D4D20471D21584B19741C41AB9670960BE5D30E1DF9101DCBD3F32AA35696E43FDD88CEE5F87FD4DEDA3E10A2DCFE27AD9AC67C4A9D1478A9B545120DBBA73CE75F5C833E208118C3E8748844A800CF1B714FF68796948B0B2471FD2B2D5A3E392D6A5D03C1AD8C95CE215D5BBCADB4B263836AB4A4375650E5F9B2F6B8DF7EE0E46CD971E0B3B77075B1FF222A51966251166361DA8EDC1DB4C5F8254974A7BB09EB9F8BAF3896184370BD558504D88C2E3E17920AEAAE07514D4354FD26885210AEAA1C4CAD327538349A0652F3CA4215AAB1AF2FBC55C0C47B873754DDDA4B3572F651CF83043CE62464C947B5873B4E9271E686E0BC36909D41509F5D2402E2E51D528CE7310E5D3C52E57EA76029DC1AF25F182BF3E9DF696E7D001978FEF33178F6749443FBEE40425D1F4153164CDBF5A397CFA6F853E4D4E716E83653922212436E72F071A5512B17161A52DF0082CE3D642FF0A39B10037439EE03CAB77D53E0C04E09782934681778BE58641CB8F682E2B0EE4D599206B5E79D807F1708ECCFF973AD6B0E73A54505DC105D7DE4E071C70D8259436FB9AD414EBEEA7D7E5F5348257A9DEF218B3378CC25D304E5E371');
INSERT INTO "tree_runs" VALUES(1,0,X'15C68075FF4384577708E5F78CA46D4B95F05095C492AAF8BA7413A56D63C7CA46F0C367F9724B4CD0E6B314DDD2C6CE74959CBDC4421957E2EBD8E714852C01E22D62838FE98D7229E46B314D8836CE5707112C0F72214638C2FEB8FDC64B316D277690D0F004AF7D8608D834DE77A02675E22015F1D6E92AAA149A64ADB6A52E0B5611DCFE0ADFFE747C1AADC786C8CB36251B06BC5E0C75D121424487D5453CDEB79FF5A68A47931B1C304BE1AFC8E0B6119B6E9D99CFA6C25616F794FA872B048F374A2CF6F0F14335522E8E95EB3BD916706780E1C3414046E0E5A98C4F593B40225727861C15A63E42527FA751AB0679065398BE6E9BB3B80280C6FA0EA80E111E5AB5A5A99E023729F98FBD3D561B509B101646B3EE0BD2C91D2A075C30783DC8ED3BBB5B70BF48F831DBB70719FF75E0C05BDDBCCB118A337C269B64');
INSERT INTO "tree_runs" VALUES(2,0,X'B2314A01288B72C0FEEA90B7FC5B331DE302D4BC0FB64576B2AE38EF0E91CE25849873A90494B1A5D5424A43F803E2153DA64CDA835D45230DD3C30083FAE4F926FD8C48D5772FCEE6F8DEE158D314BC9F39D1AC6498C49F3EA017901F4984C81D93675BB91A01EAB4C1F46DC244269EB3351D77423353CC1C90CCA57572E9DCBAD5C559A9ADC0825F6D076E6FDCB764960B948FA59BF7B66B06464B35434BE0');
INSERT INTO "tree_runs" VALUES(3,0,X'246ED33832AFBDB2170AF3D784D9B418D611428173594D580EB1F306A3ACD85DA81845E1CFCED702B988E17F8998A0975761D88597E1999A738E5C2AAF998AA6');
INSERT INTO "tree_runs" VALUES(4,0,X'8B0A2134BD0620F758A61E9CAF817F72F2B1C32F48665526DCFF24358307D27D');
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

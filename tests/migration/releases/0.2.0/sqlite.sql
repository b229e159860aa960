BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0002');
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
INSERT INTO "attempts" VALUES(1,1,1,'test',1797766593307,1797766593322,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(2,2,2,'test',1797766593324,1797766593330,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(3,3,3,'test',1797766593331,1797766593334,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(4,5,5,'example',1797766593341,1797766593344,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(5,6,6,'test',1797766593566,1797766593660,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(6,7,7,'test',1797766593661,1797766593666,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(7,8,8,'test',1797766593668,1797766593672,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(8,9,9,'test',1797766593673,1797766593680,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(9,10,10,'test',1797766593684,1797766593691,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(10,11,11,'test',1797766593692,1797766593866,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(11,12,12,'test',1797766593867,1797766593893,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(12,13,13,'test',1797766593896,1797766593900,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(13,14,14,'test',1797766593902,1797766593905,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(14,15,16,'test',1797766593907,1797766593911,'done',NULL,NULL,2);
INSERT INTO "attempts" VALUES(15,17,17,'test',1797766594255,1797766594261,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(16,18,18,'test',1797766594263,1797766594268,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(17,19,19,'test',1797766594270,1797766594278,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(18,20,20,'test',1797766594280,1797766594284,'done',NULL,NULL,1);
INSERT INTO "attempts" VALUES(19,21,21,'example',1797766594339,NULL,'running',NULL,NULL,0);
CREATE TABLE batch_labels (
	batch_id INTEGER NOT NULL, 
	title TEXT, 
	files TEXT NOT NULL, 
	salt TEXT NOT NULL, 
	CONSTRAINT pk_batch_labels PRIMARY KEY (batch_id), 
	CONSTRAINT fk_batch_labels_batch_id FOREIGN KEY(batch_id) REFERENCES batches (id)
);
INSERT INTO "batch_labels" VALUES(1,NULL,'["estate.csv"]','a090de7e2479b33c205a2bc6fd175554');
INSERT INTO "batch_labels" VALUES(2,'Zoë’s','[]','ad12e0f9e09a733308123f9c390c6ce2');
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
	cancelled INTEGER NOT NULL, choices TEXT, revises INTEGER, erased INTEGER DEFAULT 0 NOT NULL, 
	CONSTRAINT pk_batches PRIMARY KEY (id), 
	CONSTRAINT uq_batches_submitted_by_idempotency_key UNIQUE (submitted_by, idempotency_key)
);
INSERT INTO "batches" VALUES(1,1,1,'local:example',1797766593279,'recursive','local',60.0,0,NULL,'c26abb9d9f7810a68ffc9c7732ad5b8999a4b093be94700d116a50cb3f3f4009',0,'[]',1,0,0,NULL,NULL,0);
INSERT INTO "batches" VALUES(2,2,1,'local:example',1797766593288,'charity','optimal',60.0,0,NULL,'0f28fdd1202d77e43d438cf7d2479523d2ecc2d26f2e6ddb28ae15fdf54074c4',0,'[]',1,0,0,NULL,NULL,0);
INSERT INTO "batches" VALUES(3,3,2,'local:example',1797766593294,'recursive','none',60.0,0,NULL,'3f03b4aa74cf75a10eb4fd6a675fe45d389c9c59fd74def611ee74a9bfb1adec',0,'[]',1,0,1,NULL,NULL,0);
INSERT INTO "batches" VALUES(4,5,1,'local:example',1797766593339,'recursive','none',60.0,0,NULL,'1dc8496c225943edb501cb1b78fa18ea2eae9251eb94f5168060a8cb58c06620',0,'[]',0,1,0,NULL,NULL,0);
INSERT INTO "batches" VALUES(5,6,1,'local:example',1797766593535,'recursive','local',60.0,0,NULL,'7312c2870daa332f0ecebb3231256f66c0d2052593a3d8e074e1808399b81358',0,'[]',1,0,0,'{"guarantee":"PROPavg","prefer":["EF","PROP"],"seed":null,"settle":false}',NULL,0);
INSERT INTO "batches" VALUES(6,7,1,'local:example',1797766593539,'recursive','local',60.0,0,NULL,'25263f010d8d6ce667c6e0ee6107c8200706de58aef124b673f34fee2bad7a40',0,'[]',1,0,0,'{"guarantee":"PROPavg","prefer":[],"seed":"a draw","settle":false}',NULL,0);
INSERT INTO "batches" VALUES(7,8,1,'local:example',1797766593542,'recursive','local',60.0,0,NULL,'b0b61e0cb6debe9f5698d223e23582abf9e5a8ab413716f257f0165fa3aed02f',0,'[]',1,0,0,'{"guarantee":"PROPavg","prefer":[],"seed":null,"settle":true}',NULL,0);
INSERT INTO "batches" VALUES(8,9,1,'local:example',1797766593546,'recursive','local',60.0,0,NULL,'3fef6ddab08f19af1dbdd3695c8e846f0f3d69e3c09f5b5d19f4f532e0a5cfaa',0,'[]',1,0,0,'{"guarantee":"PROPavg","prefer":[],"seed":null,"settle":true}',NULL,0);
INSERT INTO "batches" VALUES(9,10,1,'local:example',1797766593549,'recursive','local',60.0,0,NULL,'cb94d47921940113160a14593d7f8937f684f538865904dbb8135689b60672d9',0,'[]',1,0,0,NULL,NULL,0);
INSERT INTO "batches" VALUES(10,11,1,'local:example',1797766593552,'recursive','local',60.0,0,NULL,'a9449adb8ebb41bbe68b315dd4f53bf33ea2f366921c4644c27c17ad27d6af34',0,'[]',1,0,0,NULL,NULL,0);
INSERT INTO "batches" VALUES(11,12,1,'local:example',1797766593555,'recursive','local',60.0,0,NULL,'fd5b324abe6f52b89960dd03e8bee2459d2d98173865b15ff4d0b16d716019ce',0,'[]',1,0,0,NULL,NULL,0);
INSERT INTO "batches" VALUES(12,13,1,'local:example',1797766593558,'recursive','local',60.0,0,NULL,'1cc0f964a358e0d24cd16403176456065459fddc9cb6281f5e025765a2675788',0,'[]',1,0,0,'{"guarantee":"EF1","prefer":[],"seed":null,"settle":false}',NULL,0);
INSERT INTO "batches" VALUES(14,15,2,'local:example',1797766593564,'recursive','none',60.0,0,NULL,'b9be021b9741f983dcb08dd930442d0c144a97e38ce79912095ab65eb0e8aa48',0,'[]',1,0,0,NULL,NULL,1);
INSERT INTO "batches" VALUES(15,17,1,'round:d9a6ff8837ae4c9c9186be3a8718ccf7',1797766594159,'recursive','local',60.0,0,NULL,'b3a7d1f866b553d420c571510ef7743d96db4e7fa898da3a57299ae7ae60f34e',0,'[]',1,0,0,'{"guarantee":"PROPavg","prefer":[],"seed":"4fe47eb4aca1ba0289039cf619bb6277","settle":false}',NULL,0);
INSERT INTO "batches" VALUES(16,18,1,'round:b6f7ceb625c6a198ca9c34c13ffd46c7',1797766594191,'recursive','local',60.0,0,NULL,'7f7f43b49438b73841068a9ed06c792850ad4a20099b6001b6d182472e22becb',0,'[]',1,0,0,'{"guarantee":"PROPavg","prefer":[],"seed":"9cd111e9161bd020d9dde398be25450f","settle":true}',NULL,0);
INSERT INTO "batches" VALUES(17,19,1,'round:dc84fc123e7c88d1a9d9d1969663112b',1797766594214,'recursive','local',60.0,0,NULL,'3b1830e33d8dcfd9fc4f8da85fac0ed8fd363ad5cf150abbc2b2e6f1ca8cdcae',0,'[]',1,0,0,'{"guarantee":"PROPavg","prefer":[],"seed":"27961df092758bce58ae40fb6b969ca9","settle":false}',NULL,0);
INSERT INTO "batches" VALUES(19,21,1,'local:example',1797766594336,'recursive','none',60.0,0,NULL,'df87694485ca62d6b177099bd47bd7288dbf50c0b9070c43d50525ce2fc9006d',0,'[]',0,0,0,NULL,NULL,0);
INSERT INTO "batches" VALUES(20,22,1,'local:example',1797766594341,'recursive','local',60.0,0,NULL,'9b8c317d11cdb9ccf2dcfa4c0747da786643bf245bf5d90d7e3cfb065581b7cf',0,'[]',0,0,0,'{"guarantee":"PROPavg","prefer":[],"seed":null,"settle":true}',NULL,0);
CREATE TABLE certificates (
	job_id INTEGER NOT NULL, 
	statement TEXT NOT NULL, 
	CONSTRAINT pk_certificates PRIMARY KEY (job_id), 
	CONSTRAINT fk_certificates_job_id FOREIGN KEY(job_id) REFERENCES results (job_id)
);
INSERT INTO "certificates" VALUES(1,'{"allocation":{"Daniel":["Lake cabin"],"Miriam":["Piano","Wedding ring"],"Sofía":["Oil painting","Dining table","Silver cutlery","Photo albums"],"Tom":["Pickup truck","Grandfather clock","Woodworking tools","Sailing dinghy"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"Miriam","allowance":"14700","share":"23250","value":"24000"},{"agent":"Daniel","allowance":"1400","share":"24875","value":"55000"},{"agent":"Sofía","allowance":"42250/3","share":"24762.5","value":"29500"},{"agent":"Tom","allowance":"14200","share":"25750","value":"44800"}],"instance_sha256":"53e1c681a5fb80c8d242a79e8c358d87ba2e1ffac9c6b2acc75a702dfc8303d1","job":1,"levels_sha256":"47ef922f5b76cb9c2495a4c09d6df36e630e06f52b54c12ddb285d17c0f1a219","options":{"method":"recursive","refine":"local","time_limit":"60"},"solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(2,'{"allocation":{"Zoë":["good3","good6"],"😀":["good1","good2","good4","good5"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"Zoë","allowance":"1/3","share":"41/12","value":"4"},{"agent":"😀","allowance":"1","share":"5","value":"7"}],"instance_sha256":"6b592ca1ed1db3b25b31524a526fda1df49d6ee69239719534f01f46d9c65ea7","job":2,"levels_sha256":"ab2d2773741d182657cff357d005344770d3ae045ba1ad53b9a7850d8541c86d","optimality":{"gap":"0","proven":true},"options":{"method":"charity","refine":"optimal","time_limit":"60"},"solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(3,'{"allocation":{"agent1":["good3","good5","good7"],"agent2":["good2","good6"],"agent3":["good1","good4"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":false,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/1","inequalities":[{"agent":"agent1","allowance":"1.5","share":"3","value":"3"},{"agent":"agent2","allowance":"1.5","share":"3","value":"2"},{"agent":"agent3","allowance":"1","share":"3","value":"4"}],"instance_sha256":"73c9cffa1ff9fb05a44a37e0099128d792f01e8da8c6054b2f87b44aff6ee4e1","job":3,"levels_sha256":"760859eafaab955bbdc68ff8ae8ccdc02e6c2ce5c2e11ee442a83514218b2af7","options":{"method":"recursive","refine":"none","time_limit":"60"},"solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(6,'{"allocation":{"Ann":["piano"],"Bo":["lamp"],"Zanzibar":["xylophone"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"weighted PROP1","inequalities":[{"agent":"Ann","allowance":"0.5","share":"674746289","value":"867530942"},{"agent":"Bo","allowance":"1.5","share":"55512352/9","value":"55512349"},{"agent":"Zanzibar","allowance":"1","share":"77709313/9","value":"77709311"}],"instance_sha256":"f2be5ae1398f76de61d1e6a517c9fd5fb0216e605b76ff0b45eab563cc1f8b24","job":6,"levels_sha256":"a687fd7242c1462c1c74137d7272e7bdb0198a83bdc1aaf9da858144721d31ae","options":{"method":"recursive","prefer":["EF","PROP"],"refine":"local","time_limit":"60"},"preferred":{"EF":"met","PROP":"met","PROPavg":"met"},"solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(7,'{"allocation":{"Ann":["piano"],"Bo":["lamp"],"Zanzibar":["xylophone"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"EF with payments","inequalities":[{"agent":"Ann","allowance":"0.5","share":"289176981","value":"867530942"},{"agent":"Bo","allowance":"1.5","share":"55512352/3","value":"55512349"},{"agent":"Zanzibar","allowance":"1","share":"77709313/3","value":"77709311"}],"instance_sha256":"f64ea983d8e45241d17866bbb8c3534f0e7994e0cba79b1387cc5975f146393f","job":7,"levels_sha256":"302ec578ae830b0329e73018ec2e08e5086df6c0900c2b04e2b9e76dd001a231","options":{"method":"recursive","refine":"local","seed":"a draw","time_limit":"60"},"payments":{"Ann":"181/6","Bo":"181/6","Zanzibar":"181/6"},"solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(8,'{"allocation":{"Ann":["piano"],"Bo":["lamp"],"Zanzibar":["xylophone"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"weighted PROP with payments","inequalities":[{"agent":"Ann","allowance":"0.5","share":"173506188.6","value":"867530942"},{"agent":"Bo","allowance":"1.5","share":"22204940.8","value":"55512349"},{"agent":"Zanzibar","allowance":"1","share":"31083725.2","value":"77709311"}],"instance_sha256":"48eb450c53b23f7a6d28ec31033d7f1a3103bdfcc8a6bb2de0d0fb63cae751e7","job":8,"levels_sha256":"019d615a941002b044b32757aef4139d56c8b1a79e8dc3abe132135645903be0","options":{"method":"recursive","refine":"local","settle":true,"time_limit":"60"},"payments":{"Ann":"-539233203.92","Bo":"276275690.76","Zanzibar":"262957513.16"},"solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(9,'{"allocation":{"Ann":["xylophone"],"Bo":["piano"],"Zanzibar":["lamp"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":false,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":false},"format":"propavg-certificate/2","guarantee":"terms","inequalities":[{"agent":"Ann","allowance":"433765471.5","share":"289176981","value":"0"},{"agent":"Bo","allowance":"27756174.5","share":"55512352/3","value":"3"},{"agent":"Zanzibar","allowance":"38854656.5","share":"77709313/3","value":"0"}],"instance_sha256":"c205a6d35d5317bfc7924c9845d072d220c76355408c2fda2089b88915af0cf9","job":9,"levels_sha256":"f574a1b6bc2b73657713b979cc40455ee28f32855c4895c9c71b92b5ad0f12f6","options":{"method":"recursive","refine":"local","settle":true,"time_limit":"60"},"payments":{"Ann":"1601840230/9","Bo":"-834215570/9","Zanzibar":"-767624660/9"},"preferred":{"PROPavg":"met"},"solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(10,'{"allocation":{"Ann":["piano"],"Bo":["lamp #1"],"Zanzibar":["xylophone"]},"fairness":{"Avg-EFX":false,"EF":true,"EF1":true,"EFX":true,"PROP":false,"PROP1":false,"PROPavg":false,"PROPm":false,"PROPx":false},"format":"propavg-certificate/2","guarantee":"terms","inequalities":[{"agent":"Ann","allowance":"0.5","share":"289176982","value":"867530942"},{"agent":"Bo","allowance":"1.5","share":"222049399/3","value":"55512349"},{"agent":"Zanzibar","allowance":"1","share":"77709313/3","value":"77709311"}],"instance_sha256":"7ce5ee30179dd6f230f580ad2d09796f204385f48b389fabdd553d96e7e01ee1","job":10,"levels_sha256":"1b9f5798b77da9b99ad8abcbd5db3a5f017aa6aa915beaa24022d627e4e4b13a","options":{"method":"recursive","refine":"local","time_limit":"60"},"preferred":{"PROPavg":"impossible"},"solver":"propavg 0.2.0","unassigned":["lamp #2","lamp #3","lamp #4"]}');
INSERT INTO "certificates" VALUES(11,'{"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"terms","inequalities":[{"agent":"Ann","allowance":"0.5","share":"11567079240","value":"26025928270"},{"agent":"Bo","allowance":"0","share":"2220494080/3","value":"1665370500"},{"agent":"Zanzibar","allowance":"0","share":"3108372520/3","value":"2331279330"}],"instance_sha256":"5fed83950026305d9f4599ea6ce133d330aa9c0d6ebc73279d6f7120db158986","job":11,"levels_sha256":"678c3871489bbfd9cd755efa9f21bfeba5a534fed1229980d4246b83e36ba158","options":{"method":"recursive","refine":"local","time_limit":"60"},"preferred":{"PROPavg":"met"},"quantities":{"Ann":{"lamp":10,"piano":30,"xylophone":10},"Bo":{"lamp":30,"piano":10},"Zanzibar":{"xylophone":30}},"solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(12,'{"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"PROPavg","inequalities":[{"agent":"Ann","allowance":"0.5","share":"11567079240","value":"34701237680"},{"agent":"Bo","allowance":"1.5","share":"2220494080/3","value":"2220493960"},{"agent":"Zanzibar","allowance":"1","share":"3108372520/3","value":"3108372440"}],"instance_sha256":"5800e9be27ecb2529e3d7fcfbe8e66f91bffabb0bc7490e7898e397fa6e7be52","job":12,"levels_sha256":"ca1d0ea4cb5ebd823d0a5b269817f367badd917a658c21c43bd8940d4bcbed23","options":{"method":"recursive","refine":"local","time_limit":"60"},"quantities":{"Ann":{"piano":40},"Bo":{"lamp":40},"Zanzibar":{"xylophone":40}},"solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(13,'{"allocation":{"agent1":["good1"],"agent2":["good3"],"agent3":["good2"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"EF1","inequalities":[{"agent":"agent1","allowance":"1.5","share":"2","value":"3"},{"agent":"agent2","allowance":"2","share":"2","value":"2"},{"agent":"agent3","allowance":"1.5","share":"2","value":"3"}],"instance_sha256":"8f96cd45fa26436586ff7958ecbf9b6a9a341b592215033f06e5c685398b3e14","job":13,"levels_sha256":"315ddf519ad8cf7273b2b14c866ac1e6965de6e69e476b65f2b6db4c215d1939","options":{"guarantee":"EF1","method":"recursive","refine":"local","time_limit":"60"},"scores":"ranks","solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(16,'{"allocation":{"agent1":["good7"],"agent2":["good2"],"agent3":["good1","good3","good4","good5","good6","good8","good9"]},"fairness":{"Avg-EFX":false,"EF":false,"EF1":false,"EFX":false,"PROP":false,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":false},"format":"propavg-certificate/1","inequalities":[{"agent":"agent1","allowance":"30","share":"1000/3","value":"403"},{"agent":"agent2","allowance":"185","share":"1000/3","value":"181"},{"agent":"agent3","allowance":"213.5","share":"1000/3","value":"573"}],"instance_sha256":"396bdc6aa99213dd72bf535b8029323c02dc9f9d861c2eb83cb59c489425e37f","job":16,"levels_sha256":"57aa1aec199574d7661abc7dc2ab3c0c77504bf55dd9c4a8c550c83a777427b8","options":{"method":"recursive","refine":"none","time_limit":"60"},"solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(17,'{"allocation":{"Ann":["piano"],"Bo":["lamp"],"Zanzibar":["xylophone"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"PROPavg","inequalities":[{"agent":"Ann","allowance":"0.5","share":"289176981","value":"867530942"},{"agent":"Bo","allowance":"1.5","share":"55512352/3","value":"55512349"},{"agent":"Zanzibar","allowance":"1","share":"77709313/3","value":"77709311"}],"instance_sha256":"60e4c6237e8de2008b149e4694b1b698c17867a4df80993e21572eda6992ef49","job":17,"levels_sha256":"5388c1db974c9d2dca5af4c949c3c234d61c8746c3157e32ed6e5601c5086042","options":{"method":"recursive","refine":"local","seed":"4fe47eb4aca1ba0289039cf619bb6277","time_limit":"60"},"solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(18,'{"allocation":{"Ann":["piano"],"Zanzibar":["lamp","xylophone"]},"fairness":{"Avg-EFX":true,"EF":true,"EF1":true,"EFX":true,"PROP":true,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"EF with payments","inequalities":[{"agent":"Ann","allowance":"0","share":"433765471.5","value":"867530942"},{"agent":"Zanzibar","allowance":"5","share":"7.5","value":"10"}],"instance_sha256":"585b44f9b8f183681112119d024928a68679c025a536201f9e7f759fd77ff9dd","job":18,"levels_sha256":"9b044ff6d695c0da960b16bf8b297d07ff890a9cf93acb9c729d5395cd9c1d16","options":{"method":"recursive","refine":"local","seed":"9cd111e9161bd020d9dde398be25450f","settle":true,"time_limit":"60"},"payments":{"Ann":"0","Zanzibar":"0"},"solver":"propavg 0.2.0"}');
INSERT INTO "certificates" VALUES(19,'{"allocation":{"Ann":["lamp"],"Bo":["piano"],"Zanzibar":["xylophone"]},"fairness":{"Avg-EFX":true,"EF":false,"EF1":true,"EFX":true,"PROP":false,"PROP1":true,"PROPavg":true,"PROPm":true,"PROPx":true},"format":"propavg-certificate/2","guarantee":"terms","inequalities":[{"agent":"Ann","allowance":"1.5","share":"5/3","value":"2"},{"agent":"Bo","allowance":"1","share":"5/3","value":"3"},{"agent":"Zanzibar","allowance":"2.5","share":"5/3","value":"0"}],"instance_sha256":"a81b89694e9984906242589c67f31b1fd27c00f91cc6c60157ccd61e6f8da182","job":19,"levels_sha256":"425d4f3a1271c9d782ff044124e426882dab4070b32ac6838573c5143b84ce89","options":{"method":"recursive","refine":"local","seed":"27961df092758bce58ae40fb6b969ca9","time_limit":"60"},"preferred":{"PROPavg":"met"},"scores":"ranks","solver":"propavg 0.2.0"}');
CREATE TABLE checkpoints (
	size INTEGER NOT NULL, 
	note TEXT NOT NULL, 
	CONSTRAINT pk_checkpoints PRIMARY KEY (size)
);
INSERT INTO "checkpoints" VALUES(51,'propavg/a66861158246b0aaa86f25a4
51
Y9n1bzhFYZkItCFkMRW/nAO1L4aahrGo70Yat/ARGA8=

— propavg/a66861158246b0aaa86f25a4 1z8U+QQF4mF8K6zv8TuaVMRGfiY5SUsqDuAFxzPnq0QzLfVZ8mI4Xheu1Zc/FaSJyTWa+oteNG7c1QkV/OuGJRjByQ8=
');
INSERT INTO "checkpoints" VALUES(52,'propavg/a66861158246b0aaa86f25a4
52
k/1tmWu9PnMR/8LZchBcJ4orUYKYy1zyJDhZeEBRglw=

— propavg/a66861158246b0aaa86f25a4 1z8U+dVC4nb5+qFcIPDo188lxGvtNSGOpof5I/BgCxHrcyanka7FiHy6QWOGTQNtccGXQ6xXiFCf4z0+MdUwjvF9QQc=
');
INSERT INTO "checkpoints" VALUES(53,'propavg/a66861158246b0aaa86f25a4
53
Nzp8A0gA1tT6CyKmpcJ64vrGN0Ty4wgJ4NJceH+vXQQ=

— propavg/a66861158246b0aaa86f25a4 1z8U+bYNSdSKGsDl0chEsdjR8PUaHZokh8rlif2PWKnTmlYlUOvbJ8McB34SyhzHS/jyKDRC+TD1WuHS4V2gHE2GKwQ=
');
INSERT INTO "checkpoints" VALUES(54,'propavg/a66861158246b0aaa86f25a4
54
KMIbtgnVwPxUFK2IBGDprnwjMk4GpcrPJSdag+T1O5E=

— propavg/a66861158246b0aaa86f25a4 1z8U+WOEOapY32+WMpIoTH1SiFsFDt8Kf9WtRf752SNKXfLl+Gk4mFF3VTQ51xA79I7N51I7snKDUiisyJrD+p1tNQA=
');
INSERT INTO "checkpoints" VALUES(55,'propavg/a66861158246b0aaa86f25a4
55
viIzCjubVmN8SRCyaN033XHGsNRexjqnn29pC+PC6f0=

— propavg/a66861158246b0aaa86f25a4 1z8U+QRL7ms8mqvlEXg8Qs05bixOwpgHpCPIwMNicQRy7EFPZHQ5X5uWtFHtIOX0Oo4bn+3JbOqiAEIWJhgoj6zfgwU=
');
INSERT INTO "checkpoints" VALUES(56,'propavg/a66861158246b0aaa86f25a4
56
BnXMVDFFH4U5NFqvO2znGYtGHEJ8zwAEQPo5oUwAtzs=

— propavg/a66861158246b0aaa86f25a4 1z8U+VaHtxb7qj+N0/vR+dzHoN1i1kz9xvyzdePI1THC1uWEbkTQBki6LHMOemxuYZOfnt0H6RElkFv9ea713YJUOwI=
');
INSERT INTO "checkpoints" VALUES(57,'propavg/a66861158246b0aaa86f25a4
57
ap59o9/4kqCn9vjh+rtjx/N2gZ8DRYV+Hnqs40SThFQ=

— propavg/a66861158246b0aaa86f25a4 1z8U+ZvVo6dfzAld3pMQ+5Bsq85sMARBhMz5qXagvW+nKlFjqed7cOZ9Bn9hj6ncMt225IUMt8Cis7HUdV2xlCY1QAA=
');
INSERT INTO "checkpoints" VALUES(58,'propavg/a66861158246b0aaa86f25a4
58
0Nwap+qbSQDWb3X/dmkPyi0NW8SjLPq6DnPOxCqtoKU=

— propavg/a66861158246b0aaa86f25a4 1z8U+UHd+BqixLhzryUngiHAs4WPg+oPEIfRqC2rrWXAbGW9I8NX1S7os6bHSG7oQYWs7JOrik6PhHLkdhta1vBV7QM=
');
INSERT INTO "checkpoints" VALUES(59,'propavg/a66861158246b0aaa86f25a4
59
/oW2gVTAeyC0P1zACOo9Y4hMQS7qqK0zts3QW5C6TsU=

— propavg/a66861158246b0aaa86f25a4 1z8U+dkVIwBsrhI4ILzglSj+wspxQwHD+7SAk+fPHC4Z9ukI8XY+hPZFMi/HTdQSK0lD6U22+gTmRA8FCjrtnrGdawY=
');
INSERT INTO "checkpoints" VALUES(109,'propavg/a66861158246b0aaa86f25a4
109
fWIIddluhpKcCVz20m1TyM2tpToTO5GV6gU4qI7l4ww=

— propavg/a66861158246b0aaa86f25a4 1z8U+Z+HYIH4P1TsiH6S+Q7Nuy9urnlY85u8f9Hv00f+LXSZCnhb/zh0BktoztduuGQ7YDCux+niEaohwczhZwylcAc=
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
INSERT INTO "chunks" VALUES(21,21,19,0,0,0,1797766594336,1797766594336,19,1797766595339,NULL);
INSERT INTO "chunks" VALUES(22,22,20,0,0,0,1797766594341,1797766594341,NULL,NULL,NULL);
CREATE TABLE counters (
	name TEXT NOT NULL, 
	value INTEGER NOT NULL, 
	CONSTRAINT pk_counters PRIMARY KEY (name)
);
INSERT INTO "counters" VALUES('batch',20);
INSERT INTO "counters" VALUES('job',22);
INSERT INTO "counters" VALUES('unscrubbed',0);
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
INSERT INTO "event_groups" VALUES(1,'key_added','local:example',1797766593206,NULL,1,0);
INSERT INTO "event_groups" VALUES(2,'batch_created','local:example',1797766593279,1,1,1);
INSERT INTO "event_groups" VALUES(3,'submitted','local:example',1797766593279,1,1,2);
INSERT INTO "event_groups" VALUES(4,'batch_created','local:example',1797766593288,2,1,3);
INSERT INTO "event_groups" VALUES(5,'submitted','local:example',1797766593288,2,1,4);
INSERT INTO "event_groups" VALUES(6,'batch_created','local:example',1797766593294,3,1,5);
INSERT INTO "event_groups" VALUES(7,'submitted','local:example',1797766593294,3,2,6);
INSERT INTO "event_groups" VALUES(8,'cancelled','local:example',1797766593298,3,1,8);
INSERT INTO "event_groups" VALUES(9,'succeeded','worker:test',1797766593320,1,1,9);
INSERT INTO "event_groups" VALUES(10,'succeeded','worker:test',1797766593330,2,1,10);
INSERT INTO "event_groups" VALUES(11,'succeeded','worker:test',1797766593334,3,1,11);
INSERT INTO "event_groups" VALUES(12,'batch_created','local:example',1797766593339,4,1,12);
INSERT INTO "event_groups" VALUES(13,'submitted','local:example',1797766593339,4,1,13);
INSERT INTO "event_groups" VALUES(14,'failed','worker:example',1797766593343,4,1,14);
INSERT INTO "event_groups" VALUES(15,'batch_created','local:example',1797766593535,5,1,15);
INSERT INTO "event_groups" VALUES(16,'submitted','local:example',1797766593535,5,1,16);
INSERT INTO "event_groups" VALUES(17,'batch_created','local:example',1797766593539,6,1,17);
INSERT INTO "event_groups" VALUES(18,'submitted','local:example',1797766593539,6,1,18);
INSERT INTO "event_groups" VALUES(19,'batch_created','local:example',1797766593542,7,1,19);
INSERT INTO "event_groups" VALUES(20,'submitted','local:example',1797766593542,7,1,20);
INSERT INTO "event_groups" VALUES(21,'batch_created','local:example',1797766593546,8,1,21);
INSERT INTO "event_groups" VALUES(22,'submitted','local:example',1797766593546,8,1,22);
INSERT INTO "event_groups" VALUES(23,'batch_created','local:example',1797766593549,9,1,23);
INSERT INTO "event_groups" VALUES(24,'submitted','local:example',1797766593549,9,1,24);
INSERT INTO "event_groups" VALUES(25,'batch_created','local:example',1797766593552,10,1,25);
INSERT INTO "event_groups" VALUES(26,'submitted','local:example',1797766593552,10,1,26);
INSERT INTO "event_groups" VALUES(27,'batch_created','local:example',1797766593555,11,1,27);
INSERT INTO "event_groups" VALUES(28,'submitted','local:example',1797766593555,11,1,28);
INSERT INTO "event_groups" VALUES(29,'batch_created','local:example',1797766593558,12,1,29);
INSERT INTO "event_groups" VALUES(30,'submitted','local:example',1797766593558,12,1,30);
INSERT INTO "event_groups" VALUES(31,'batch_created','local:example',1797766593561,13,1,31);
INSERT INTO "event_groups" VALUES(32,'submitted','local:example',1797766593561,13,1,32);
INSERT INTO "event_groups" VALUES(33,'batch_created','local:example',1797766593564,14,1,33);
INSERT INTO "event_groups" VALUES(34,'submitted','local:example',1797766593564,14,2,34);
INSERT INTO "event_groups" VALUES(35,'succeeded','worker:test',1797766593659,5,1,36);
INSERT INTO "event_groups" VALUES(36,'succeeded','worker:test',1797766593665,6,1,37);
INSERT INTO "event_groups" VALUES(37,'succeeded','worker:test',1797766593671,7,1,38);
INSERT INTO "event_groups" VALUES(38,'succeeded','worker:test',1797766593679,8,1,39);
INSERT INTO "event_groups" VALUES(39,'succeeded','worker:test',1797766593690,9,1,40);
INSERT INTO "event_groups" VALUES(40,'succeeded','worker:test',1797766593865,10,1,41);
INSERT INTO "event_groups" VALUES(41,'succeeded','worker:test',1797766593892,11,1,42);
INSERT INTO "event_groups" VALUES(42,'succeeded','worker:test',1797766593900,12,1,43);
INSERT INTO "event_groups" VALUES(43,'succeeded','worker:test',1797766593905,13,1,44);
INSERT INTO "event_groups" VALUES(44,'succeeded','worker:test',1797766593910,14,2,45);
INSERT INTO "event_groups" VALUES(45,'erased','local:example',1797766593919,13,1,47);
INSERT INTO "event_groups" VALUES(46,'batch_erased','local:example',1797766593926,13,1,48);
INSERT INTO "event_groups" VALUES(47,'erased','local:example',1797766593952,14,1,49);
INSERT INTO "event_groups" VALUES(48,'receipt_issued','local:example',1797766593994,1,1,50);
INSERT INTO "event_groups" VALUES(49,'receipt_issued','local:example',1797766594013,5,1,51);
INSERT INTO "event_groups" VALUES(50,'receipt_issued','local:example',1797766594028,6,1,52);
INSERT INTO "event_groups" VALUES(51,'receipt_issued','local:example',1797766594040,7,1,53);
INSERT INTO "event_groups" VALUES(52,'receipt_issued','local:example',1797766594051,8,1,54);
INSERT INTO "event_groups" VALUES(53,'receipt_issued','local:example',1797766594066,9,1,55);
INSERT INTO "event_groups" VALUES(54,'receipt_issued','local:example',1797766594081,10,1,56);
INSERT INTO "event_groups" VALUES(55,'receipt_issued','local:example',1797766594098,11,1,57);
INSERT INTO "event_groups" VALUES(56,'receipt_issued','local:example',1797766594112,12,1,58);
INSERT INTO "event_groups" VALUES(57,'token_created','local:example',1797766594125,NULL,1,59);
INSERT INTO "event_groups" VALUES(58,'round_opened','token:executor',1797766594130,NULL,1,60);
INSERT INTO "event_groups" VALUES(59,'entered','participant:1 of r1',1797766594141,NULL,1,61);
INSERT INTO "event_groups" VALUES(60,'entered','participant:2 of r1',1797766594148,NULL,1,62);
INSERT INTO "event_groups" VALUES(61,'entered','participant:3 of r1',1797766594153,NULL,1,63);
INSERT INTO "event_groups" VALUES(62,'batch_created','round:d9a6ff8837ae4c9c9186be3a8718ccf7',1797766594159,15,1,64);
INSERT INTO "event_groups" VALUES(63,'submitted','round:d9a6ff8837ae4c9c9186be3a8718ccf7',1797766594159,15,1,65);
INSERT INTO "event_groups" VALUES(64,'round_closed','server',1797766594157,NULL,1,66);
INSERT INTO "event_groups" VALUES(65,'round_opened','token:executor',1797766594167,NULL,1,67);
INSERT INTO "event_groups" VALUES(66,'entered','participant:1 of r2',1797766594172,NULL,1,68);
INSERT INTO "event_groups" VALUES(67,'link_replaced','token:executor',1797766594177,NULL,1,69);
INSERT INTO "event_groups" VALUES(68,'deadline_moved','token:executor',1797766594181,NULL,1,70);
INSERT INTO "event_groups" VALUES(69,'absence_decided','token:executor',1797766594185,NULL,1,71);
INSERT INTO "event_groups" VALUES(70,'absence_decided','token:executor',1797766594188,NULL,1,72);
INSERT INTO "event_groups" VALUES(71,'batch_created','round:b6f7ceb625c6a198ca9c34c13ffd46c7',1797766594191,16,1,73);
INSERT INTO "event_groups" VALUES(72,'submitted','round:b6f7ceb625c6a198ca9c34c13ffd46c7',1797766594191,16,1,74);
INSERT INTO "event_groups" VALUES(73,'round_closed','server',1797766594190,NULL,1,75);
INSERT INTO "event_groups" VALUES(74,'round_opened','token:executor',1797766594196,NULL,1,76);
INSERT INTO "event_groups" VALUES(75,'entered','participant:1 of r3',1797766594200,NULL,1,77);
INSERT INTO "event_groups" VALUES(76,'entered','participant:2 of r3',1797766594204,NULL,1,78);
INSERT INTO "event_groups" VALUES(77,'entered','participant:3 of r3',1797766594208,NULL,1,79);
INSERT INTO "event_groups" VALUES(78,'batch_created','round:dc84fc123e7c88d1a9d9d1969663112b',1797766594214,17,1,80);
INSERT INTO "event_groups" VALUES(79,'submitted','round:dc84fc123e7c88d1a9d9d1969663112b',1797766594214,17,1,81);
INSERT INTO "event_groups" VALUES(80,'round_closed','server',1797766594212,NULL,1,82);
INSERT INTO "event_groups" VALUES(81,'round_opened','token:executor',1797766594220,NULL,1,83);
INSERT INTO "event_groups" VALUES(82,'entered','participant:2 of r4',1797766594224,NULL,1,84);
INSERT INTO "event_groups" VALUES(83,'round_called_off','token:executor',1797766594228,NULL,1,85);
INSERT INTO "event_groups" VALUES(84,'round_opened','token:executor',1797766594232,NULL,1,86);
INSERT INTO "event_groups" VALUES(85,'entered','participant:1 of r5',1797766594236,NULL,1,87);
INSERT INTO "event_groups" VALUES(86,'entered','participant:2 of r5',1797766594240,NULL,1,88);
INSERT INTO "event_groups" VALUES(87,'entered','participant:3 of r5',1797766594245,NULL,1,89);
INSERT INTO "event_groups" VALUES(88,'batch_created','round:f783c4f491fa39c4f000e53e4d654bd4',1797766594249,18,1,90);
INSERT INTO "event_groups" VALUES(89,'submitted','round:f783c4f491fa39c4f000e53e4d654bd4',1797766594249,18,1,91);
INSERT INTO "event_groups" VALUES(90,'round_closed','server',1797766594248,NULL,1,92);
INSERT INTO "event_groups" VALUES(91,'succeeded','worker:test',1797766594260,15,1,93);
INSERT INTO "event_groups" VALUES(92,'succeeded','worker:test',1797766594267,16,1,94);
INSERT INTO "event_groups" VALUES(93,'succeeded','worker:test',1797766594277,17,1,95);
INSERT INTO "event_groups" VALUES(94,'succeeded','worker:test',1797766594284,18,1,96);
INSERT INTO "event_groups" VALUES(95,'erased','token:executor',1797766594289,18,1,97);
INSERT INTO "event_groups" VALUES(96,'batch_erased','token:executor',1797766594291,18,1,98);
INSERT INTO "event_groups" VALUES(97,'round_erased','token:executor',1797766594293,NULL,1,99);
INSERT INTO "event_groups" VALUES(98,'round_opened','token:executor',1797766594306,NULL,1,100);
INSERT INTO "event_groups" VALUES(99,'entered','participant:1 of r6',1797766594310,NULL,1,101);
INSERT INTO "event_groups" VALUES(100,'entered','participant:2 of r6',1797766594313,NULL,1,102);
INSERT INTO "event_groups" VALUES(101,'batch_created','local:example',1797766594336,19,1,103);
INSERT INTO "event_groups" VALUES(102,'submitted','local:example',1797766594336,19,1,104);
INSERT INTO "event_groups" VALUES(103,'batch_created','local:example',1797766594341,20,1,105);
INSERT INTO "event_groups" VALUES(104,'submitted','local:example',1797766594341,20,1,106);
INSERT INTO "event_groups" VALUES(105,'token_created','local:example',1797766594343,NULL,1,107);
INSERT INTO "event_groups" VALUES(106,'token_revoked','local:example',1797766594344,NULL,1,108);
CREATE TABLE events (
	group_id INTEGER NOT NULL, 
	job_id INTEGER, 
	ordinal INTEGER NOT NULL, 
	detail TEXT NOT NULL, 
	CONSTRAINT pk_events PRIMARY KEY (group_id, ordinal)
)
 WITHOUT ROWID

;
INSERT INTO "events" VALUES(1,NULL,0,'{"public_key":"propavg/a66861158246b0aaa86f25a4+d73f14f9+AQOhB7/zzhC+HXDdGOdLwJln5NYwm6UNXx3chmQSVTG4"}');
INSERT INTO "events" VALUES(2,NULL,0,'{"content_sha256":"c26abb9d9f7810a68ffc9c7732ad5b8999a4b093be94700d116a50cb3f3f4009","first_job":"1","label_sha256":"60e10f49c60f13d84e22f9423fe3ada9417490f83740038cbb425e97a2919ea0","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[\"estate\"]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(3,1,0,'{"instance_sha256":"53e1c681a5fb80c8d242a79e8c358d87ba2e1ffac9c6b2acc75a702dfc8303d1"}');
INSERT INTO "events" VALUES(4,NULL,0,'{"content_sha256":"0f28fdd1202d77e43d438cf7d2479523d2ecc2d26f2e6ddb28ae15fdf54074c4","first_job":"2","label_sha256":"3516ba3388a59b926a6d35b3ba3716016712e6e62746fcd81b1dcd6a54018588","method":"charity","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"optimal","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(5,2,0,'{"instance_sha256":"6b592ca1ed1db3b25b31524a526fda1df49d6ee69239719534f01f46d9c65ea7"}');
INSERT INTO "events" VALUES(6,NULL,0,'{"content_sha256":"3f03b4aa74cf75a10eb4fd6a675fe45d389c9c59fd74def611ee74a9bfb1adec","first_job":"3","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"2","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(7,3,0,'{"instance_sha256":"73c9cffa1ff9fb05a44a37e0099128d792f01e8da8c6054b2f87b44aff6ee4e1"}');
INSERT INTO "events" VALUES(7,4,1,'{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO "events" VALUES(8,4,0,'{}');
INSERT INTO "events" VALUES(9,1,0,'{"certificate_sha256":"823ff6c00b0901c84d5e1041a0b6e420fe9b2757fb2fd2d80a551d1ad05e3b6b"}');
INSERT INTO "events" VALUES(10,2,0,'{"certificate_sha256":"ef714fbf345b011fda80c749f0ed48f60acceafe8225723a6cccf7017a41d0a2"}');
INSERT INTO "events" VALUES(11,3,0,'{"certificate_sha256":"132b7a20dbc527c91e0edcb07a3e5f785935bbc41dc085abf1dbceec0de99309"}');
INSERT INTO "events" VALUES(12,NULL,0,'{"content_sha256":"1dc8496c225943edb501cb1b78fa18ea2eae9251eb94f5168060a8cb58c06620","first_job":"5","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(13,5,0,'{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO "events" VALUES(14,5,0,'{"reason":"an example"}');
INSERT INTO "events" VALUES(15,NULL,0,'{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[\"EF\",\"PROP\"],\"seed\":null,\"settle\":false}","content_sha256":"7312c2870daa332f0ecebb3231256f66c0d2052593a3d8e074e1808399b81358","first_job":"6","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(16,6,0,'{"instance_sha256":"f2be5ae1398f76de61d1e6a517c9fd5fb0216e605b76ff0b45eab563cc1f8b24"}');
INSERT INTO "events" VALUES(17,NULL,0,'{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":\"a draw\",\"settle\":false}","content_sha256":"25263f010d8d6ce667c6e0ee6107c8200706de58aef124b673f34fee2bad7a40","first_job":"7","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(18,7,0,'{"currency":"€","instance_sha256":"f64ea983d8e45241d17866bbb8c3534f0e7994e0cba79b1387cc5975f146393f"}');
INSERT INTO "events" VALUES(19,NULL,0,'{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":null,\"settle\":true}","content_sha256":"b0b61e0cb6debe9f5698d223e23582abf9e5a8ab413716f257f0165fa3aed02f","first_job":"8","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(20,8,0,'{"instance_sha256":"48eb450c53b23f7a6d28ec31033d7f1a3103bdfcc8a6bb2de0d0fb63cae751e7"}');
INSERT INTO "events" VALUES(21,NULL,0,'{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":null,\"settle\":true}","content_sha256":"3fef6ddab08f19af1dbdd3695c8e846f0f3d69e3c09f5b5d19f4f532e0a5cfaa","first_job":"9","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(22,9,0,'{"instance_sha256":"c205a6d35d5317bfc7924c9845d072d220c76355408c2fda2089b88915af0cf9"}');
INSERT INTO "events" VALUES(23,NULL,0,'{"content_sha256":"cb94d47921940113160a14593d7f8937f684f538865904dbb8135689b60672d9","first_job":"10","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(24,10,0,'{"instance_sha256":"7ce5ee30179dd6f230f580ad2d09796f204385f48b389fabdd553d96e7e01ee1"}');
INSERT INTO "events" VALUES(25,NULL,0,'{"content_sha256":"a9449adb8ebb41bbe68b315dd4f53bf33ea2f366921c4644c27c17ad27d6af34","first_job":"11","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(26,11,0,'{"instance_sha256":"5fed83950026305d9f4599ea6ce133d330aa9c0d6ebc73279d6f7120db158986"}');
INSERT INTO "events" VALUES(27,NULL,0,'{"content_sha256":"fd5b324abe6f52b89960dd03e8bee2459d2d98173865b15ff4d0b16d716019ce","first_job":"12","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(28,12,0,'{"instance_sha256":"5800e9be27ecb2529e3d7fcfbe8e66f91bffabb0bc7490e7898e397fa6e7be52"}');
INSERT INTO "events" VALUES(29,NULL,0,'{"choices":"{\"guarantee\":\"EF1\",\"prefer\":[],\"seed\":null,\"settle\":false}","content_sha256":"1cc0f964a358e0d24cd16403176456065459fddc9cb6281f5e025765a2675788","first_job":"13","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(30,13,0,'{"instance_sha256":"8f96cd45fa26436586ff7958ecbf9b6a9a341b592215033f06e5c685398b3e14"}');
INSERT INTO "events" VALUES(31,NULL,0,'{"content_sha256":"1dc8496c225943edb501cb1b78fa18ea2eae9251eb94f5168060a8cb58c06620","first_job":"14","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(32,14,0,'{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO "events" VALUES(33,NULL,0,'{"content_sha256":"b9be021b9741f983dcb08dd930442d0c144a97e38ce79912095ab65eb0e8aa48","first_job":"15","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"2","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(34,15,0,'{"instance_sha256":"4c02a4ef4700977ede91b9d5d4b2ee6d77ef128bb25b4d8e6e64f676b1649903"}');
INSERT INTO "events" VALUES(34,16,1,'{"instance_sha256":"396bdc6aa99213dd72bf535b8029323c02dc9f9d861c2eb83cb59c489425e37f"}');
INSERT INTO "events" VALUES(35,6,0,'{"certificate_sha256":"5a980093332bc5a70ba07940b6c34dd4ba6bc32885967621c013dceab17b7199"}');
INSERT INTO "events" VALUES(36,7,0,'{"certificate_sha256":"8692f3d486970b36b33d5ee88418f29ac57383898650bb8ec02f5fcf03f950a5"}');
INSERT INTO "events" VALUES(37,8,0,'{"certificate_sha256":"3e39cfd11e87187722b722ffd0878767304980df4f1d03d86870462a8c92da08"}');
INSERT INTO "events" VALUES(38,9,0,'{"certificate_sha256":"caac1c857c2f24a19a0380c70be5b27c488788b5339cd2b9c969ee647b9621a5"}');
INSERT INTO "events" VALUES(39,10,0,'{"certificate_sha256":"fa402db2dcb2a6ce71d1eb802523d4b14001d026b2ce10764eaebdc55c3f1553"}');
INSERT INTO "events" VALUES(40,11,0,'{"certificate_sha256":"470ab092978a98e2071580438716055eb5309df05a6b5084253db121db9567ad"}');
INSERT INTO "events" VALUES(41,12,0,'{"certificate_sha256":"a6fe54f4081387979672aec7c4e92033ec24b3883e31491f249ffbbe08e16d1c"}');
INSERT INTO "events" VALUES(42,13,0,'{"certificate_sha256":"0dab4b5ce4c13b8dfea295fe5f92e39332caf7a960bec70ce8442a91348bd650"}');
INSERT INTO "events" VALUES(43,14,0,'{"certificate_sha256":"67aff92debe834cba1fdda08ae9dc02416e6820f1bc9f66a0c7ffdd5bfd260c8"}');
INSERT INTO "events" VALUES(44,15,0,'{"certificate_sha256":"2fbef0eeb3cfbf2ff97a363b58b70f7493084988704250e09bc11e1f02aa6fa7"}');
INSERT INTO "events" VALUES(44,16,1,'{"certificate_sha256":"1ab41cf2634aa8773bbc55fc98c6e3109fef1fbc9fe926d4ebd6cf481ddb0049"}');
INSERT INTO "events" VALUES(45,14,0,'{}');
INSERT INTO "events" VALUES(46,NULL,0,'{}');
INSERT INTO "events" VALUES(47,15,0,'{}');
INSERT INTO "events" VALUES(48,1,0,'{"agent":"1","receipt_sha256":"c34d92a153e5960c44414a8cb2804fbbb6cf8518f89e7ba100c0f0fb332f3ef1"}');
INSERT INTO "events" VALUES(49,6,0,'{"agent":"1","receipt_sha256":"d8510a5def7b96d7b591e9a4e7709df2de1df5feccf7e2988946bf3096b0cafe"}');
INSERT INTO "events" VALUES(50,7,0,'{"agent":"1","receipt_sha256":"4ac95aa62be3073d0dab7f7a3b33d8a6a15ca4b28d2df115d7630eea184c1813"}');
INSERT INTO "events" VALUES(51,8,0,'{"agent":"1","receipt_sha256":"772b1142b0e1434edb942a5c65f19e67cfeb5a5923d9dc9b3be794e14e821f3a"}');
INSERT INTO "events" VALUES(52,9,0,'{"agent":"1","receipt_sha256":"8611cdeb46c2ae170eb026896a8d297e38691cb482dd86538728eda2cb90f050"}');
INSERT INTO "events" VALUES(53,10,0,'{"agent":"1","receipt_sha256":"baaded66f35b700b8a3f9d3656047406fb6bcc3508ca0f0f4bbf3c23577585a4"}');
INSERT INTO "events" VALUES(54,11,0,'{"agent":"1","receipt_sha256":"01b1c200661351cec7f943517b645f17ddb580229da3ca6b0677c31d83825832"}');
INSERT INTO "events" VALUES(55,12,0,'{"agent":"1","receipt_sha256":"9bd13cb02c2feb8d3cca3fbb3233ecbce44e4a6d10f715823ffddd093994c76b"}');
INSERT INTO "events" VALUES(56,13,0,'{"agent":"1","receipt_sha256":"3e96f24f1e3301d294574f634d38b94a173993f7e93b2025a5a02b0aeef9ae3a"}');
INSERT INTO "events" VALUES(57,NULL,0,'{"name":"executor","role":"submitter"}');
INSERT INTO "events" VALUES(58,NULL,0,'{"codes":"14a43374ad9465b8822e7a0915304fff 4add98cf009e58cacfc07f05a9caddc1 518d97856cd8795eb4d8715f1be8bd42","plan_sha256":"cf87a9946c5404c06aca1146399b4000d945b7e5e20dcaaeeb5b1c4706d14134","round":"r1","seed_sha256":"c2eddab605866fa9e474b27634ba5237aec559ec9e0847b6948453ca67dd96ca","submitter_sha256":"878d72f225864cf58e41b7263528a43c876b9fe9c878171517f500abecef7ecb"}');
INSERT INTO "events" VALUES(59,NULL,0,'{"agent":"1","entry_sha256":"9ebca421a3ca06ceca2ab83ace345519b52888cc0fdb981ab620c2521169b0b1","round":"r1"}');
INSERT INTO "events" VALUES(60,NULL,0,'{"agent":"2","entry_sha256":"c6e99fac6b813174ee0aaa2746da792ac2af6ebf5f8d79735716e5b83ffe01bc","round":"r1"}');
INSERT INTO "events" VALUES(61,NULL,0,'{"agent":"3","entry_sha256":"718ad3faf1eb567ada8e4eb73543ed56f90f21d3270441089b9fa438c186350d","round":"r1"}');
INSERT INTO "events" VALUES(62,NULL,0,'{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":\"4fe47eb4aca1ba0289039cf619bb6277\",\"settle\":false}","content_sha256":"b3a7d1f866b553d420c571510ef7743d96db4e7fa898da3a57299ae7ae60f34e","first_job":"17","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(63,17,0,'{"instance_sha256":"60e4c6237e8de2008b149e4694b1b698c17867a4df80993e21572eda6992ef49"}');
INSERT INTO "events" VALUES(64,NULL,0,'{"job":"17","round":"r1"}');
INSERT INTO "events" VALUES(65,NULL,0,'{"codes":"057641c549dbb0098d54a2f9fe5b4b55 7f8124ed5ca8ed775e226bc899bb1da7 40530ee4d5d0eb8472ac595f213d8239","deadline":"7258118400000","plan_sha256":"90167e00cd6e154e2d2629ca918d580aa42886a934afe85f593f43b8382caf57","round":"r2","seed_sha256":"4f4ff8e09878bd070b52fd1108522f9062f96be5e024d11b0dffbd8cbad2baf6","submitter_sha256":"05d3c5fab25645f6721dfde206fff1e9db7a6d46c8f0d8f290823f58433d4c44"}');
INSERT INTO "events" VALUES(66,NULL,0,'{"agent":"1","entry_sha256":"917b1199eb9a8c125bfb98d2e559a9b771d93e60da123668ff7f9a1bcf12095b","round":"r2"}');
INSERT INTO "events" VALUES(67,NULL,0,'{"agent":"2","code":"ae86a24499997aee96aa8e62dea969de","round":"r2"}');
INSERT INTO "events" VALUES(68,NULL,0,'{"deadline":"1797766594181","round":"r2"}');
INSERT INTO "events" VALUES(69,NULL,0,'{"agent":"2","decision":"left_out","round":"r2"}');
INSERT INTO "events" VALUES(70,NULL,0,'{"agent":"3","decision":"equal_values","entry_sha256":"968e8b3ba07ca9905f79328328aa48f78707e4f75b33bab2ff7e845823c360a4","round":"r2"}');
INSERT INTO "events" VALUES(71,NULL,0,'{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":\"9cd111e9161bd020d9dde398be25450f\",\"settle\":true}","content_sha256":"7f7f43b49438b73841068a9ed06c792850ad4a20099b6001b6d182472e22becb","first_job":"18","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(72,18,0,'{"instance_sha256":"585b44f9b8f183681112119d024928a68679c025a536201f9e7f759fd77ff9dd"}');
INSERT INTO "events" VALUES(73,NULL,0,'{"job":"18","round":"r2"}');
INSERT INTO "events" VALUES(74,NULL,0,'{"codes":"3ecd6a2a2762926802ed7709154c763b 51dfc8ee19b4262d0846b1ed1527b07c 1e78db59102afc65ae70d28bc69cf037","plan_sha256":"e22907ca6f15f31874323d8e90f682f2c6f422abb74fcf74ecb5a77c9dd28e54","round":"r3","seed_sha256":"98cd183a6e8ef561ef296002a6ebe01cf060bf0dede0bc1473b5bf642db7eb44","submitter_sha256":"c0b9af52a090d4d4ff67329632669310f0a60577d9f5b16fee5510e07f7d75b2"}');
INSERT INTO "events" VALUES(75,NULL,0,'{"agent":"1","entry_sha256":"7369a785752d143dd4e2ccfa5218f826750d7de6cc162af6c4c7c9bfb5d172fb","round":"r3"}');
INSERT INTO "events" VALUES(76,NULL,0,'{"agent":"2","entry_sha256":"f0f321c7a7c521648599f3226fe129dd314618ced540d07562be6d444fd8a9e9","round":"r3"}');
INSERT INTO "events" VALUES(77,NULL,0,'{"agent":"3","entry_sha256":"87ec729e43ed993a1681f2e0a2ff112c929a4a5b375b7b59fd6181882a07b219","round":"r3"}');
INSERT INTO "events" VALUES(78,NULL,0,'{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":\"27961df092758bce58ae40fb6b969ca9\",\"settle\":false}","content_sha256":"3b1830e33d8dcfd9fc4f8da85fac0ed8fd363ad5cf150abbc2b2e6f1ca8cdcae","first_job":"19","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(79,19,0,'{"instance_sha256":"a81b89694e9984906242589c67f31b1fd27c00f91cc6c60157ccd61e6f8da182"}');
INSERT INTO "events" VALUES(80,NULL,0,'{"job":"19","round":"r3"}');
INSERT INTO "events" VALUES(81,NULL,0,'{"codes":"baa018206515ee539531deefcfd25716 1f30581c1831fb952075837498fc4f10 b0e5698f39788bc3518bd7cae0e4a71d","plan_sha256":"6d1d614c4170f9b0d159e5092ffdd40a8aa28e0fc92439fa25a63959c0478c9f","round":"r4","seed_sha256":"ceca2b488ffc2467fd3690552413ab62eef57076f37a2814d01cb4c11e6da5b1","submitter_sha256":"b4b19d27701904936577ec4838e06e58a9ce7a6186cd4a60904f9a5622cdf682"}');
INSERT INTO "events" VALUES(82,NULL,0,'{"agent":"2","entry_sha256":"ca1df353ba3989720ca52d65b6cd89282da7396f8c0c15cc409d041f25072d05","round":"r4"}');
INSERT INTO "events" VALUES(83,NULL,0,'{"round":"r4"}');
INSERT INTO "events" VALUES(84,NULL,0,'{"codes":"5907ab2a9ab3d1aabaa3d597bb271dad 0559a67683da55ffec7b4996c5dc4c0f 1738c7bf367d0c05a199dc0e79ef7b17","plan_sha256":"a45bdb8e091a10d8541141f7598891576c95a54a54f8540103f2d436246140d2","round":"r5","seed_sha256":"8194f16740b9bed13594111a8b8190fa183865f7c798ebcbd44b672298d02094","submitter_sha256":"1e709bf80cac1bc641a88b6d8db402b3cc4db6f168edd561ef595e79b9bff3a6"}');
INSERT INTO "events" VALUES(85,NULL,0,'{"agent":"1","entry_sha256":"c68f28a13befc390ab0c6ffb4172b6b6a91b0f0f7000ad658e8351a3349eaf99","round":"r5"}');
INSERT INTO "events" VALUES(86,NULL,0,'{"agent":"2","entry_sha256":"790daeeca11b8661e2cd26c809a670f4735e7badc67b476805db59a0e6ed46c9","round":"r5"}');
INSERT INTO "events" VALUES(87,NULL,0,'{"agent":"3","entry_sha256":"888ce47b1504ac9f0affd2055129dfbd2c0b4ee17519d8485fefcd2bcabe2ccc","round":"r5"}');
INSERT INTO "events" VALUES(88,NULL,0,'{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":\"24e6146b855733e7e635530818a30411\",\"settle\":false}","content_sha256":"65b4818e74ffa285dadc934a7a54f81278ba466d8e6e22593e71456eebd180e3","first_job":"20","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(89,20,0,'{"instance_sha256":"60e4c6237e8de2008b149e4694b1b698c17867a4df80993e21572eda6992ef49"}');
INSERT INTO "events" VALUES(90,NULL,0,'{"job":"20","round":"r5"}');
INSERT INTO "events" VALUES(91,17,0,'{"certificate_sha256":"e81e5983f7a6d3649bda7dd1374b989c76649f1a24086fcb1f9dc17c78935a12"}');
INSERT INTO "events" VALUES(92,18,0,'{"certificate_sha256":"4793c52365db56523edd3e699227e4c0c2d1cb4df95e6c4213e66ba5f7a377a6"}');
INSERT INTO "events" VALUES(93,19,0,'{"certificate_sha256":"3edd35ed37c1fc0fe2e8108d031966e1d7ff3c2cdc17eaa9727cba413d985db6"}');
INSERT INTO "events" VALUES(94,20,0,'{"certificate_sha256":"675a9cb16e6bd32306482bde816f2d2f5c27b6ccf0b368ca65f1ef78d0320b35"}');
INSERT INTO "events" VALUES(95,20,0,'{}');
INSERT INTO "events" VALUES(96,NULL,0,'{}');
INSERT INTO "events" VALUES(97,NULL,0,'{"round":"r5"}');
INSERT INTO "events" VALUES(98,NULL,0,'{"codes":"0702b8308af4219d900cb3b84aa25c5d 1794e7b81e8cfa186afc698ed87c63fb b0aeabda831eed3d57814dfaf5c58e69","plan_sha256":"177fc322871b42c661cb4c10ccf9536e7e6e91e183d3e2388905929b14177675","round":"r6","seed_sha256":"4f09811a87982267e0347a521116c0662b20d51e0ed54d9562c3dd2d64b0e16c","submitter_sha256":"8f8bcb305b404ab1ebf8dbb9797c6baa65c9fcf84aef99fc62779049042735db"}');
INSERT INTO "events" VALUES(99,NULL,0,'{"agent":"1","entry_sha256":"8b1bbccbfd87814081d876a13a6e56e9d1a67add696b64aa917e5d112f772207","round":"r6"}');
INSERT INTO "events" VALUES(100,NULL,0,'{"agent":"2","entry_sha256":"d7574a9f19228b59bfed041855bda9c590819b9480890b8a1cf0436823df3f67","round":"r6"}');
INSERT INTO "events" VALUES(101,NULL,0,'{"content_sha256":"df87694485ca62d6b177099bd47bd7288dbf50c0b9070c43d50525ce2fc9006d","first_job":"21","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"none","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(102,21,0,'{"instance_sha256":"73e342457d9df7a2235cc66e83508256e26c88e154e33ab7130670beb918e310"}');
INSERT INTO "events" VALUES(103,NULL,0,'{"choices":"{\"guarantee\":\"PROPavg\",\"prefer\":[],\"seed\":null,\"settle\":true}","content_sha256":"9b8c317d11cdb9ccf2dcfa4c0747da786643bf245bf5d90d7e3cfb065581b7cf","first_job":"22","method":"recursive","priority":"0","problems_sha256":"4f53cda18c2baa0c0354bb5f9a3ecbe5ed12ab4d8e11ba873c2f11161202b945","refine":"local","rejected":"0","size":"1","tags":"[]","time_limit":"60.0"}');
INSERT INTO "events" VALUES(104,22,0,'{"instance_sha256":"f669037a8e124402f29771751c569522254587922e8a846d734fa6af3d6c1385"}');
INSERT INTO "events" VALUES(105,NULL,0,'{"name":"old","role":"auditor"}');
INSERT INTO "events" VALUES(106,NULL,0,'{"name":"old"}');
CREATE TABLE job_agents (
	agent TEXT NOT NULL, 
	job_id INTEGER NOT NULL, 
	CONSTRAINT pk_job_agents PRIMARY KEY (agent, job_id)
)
 WITHOUT ROWID

;
INSERT INTO "job_agents" VALUES('Ann',6);
INSERT INTO "job_agents" VALUES('Ann',7);
INSERT INTO "job_agents" VALUES('Ann',8);
INSERT INTO "job_agents" VALUES('Ann',9);
INSERT INTO "job_agents" VALUES('Ann',10);
INSERT INTO "job_agents" VALUES('Ann',11);
INSERT INTO "job_agents" VALUES('Ann',12);
INSERT INTO "job_agents" VALUES('Ann',17);
INSERT INTO "job_agents" VALUES('Ann',18);
INSERT INTO "job_agents" VALUES('Ann',19);
INSERT INTO "job_agents" VALUES('Ann',22);
INSERT INTO "job_agents" VALUES('Bo',6);
INSERT INTO "job_agents" VALUES('Bo',7);
INSERT INTO "job_agents" VALUES('Bo',8);
INSERT INTO "job_agents" VALUES('Bo',9);
INSERT INTO "job_agents" VALUES('Bo',10);
INSERT INTO "job_agents" VALUES('Bo',11);
INSERT INTO "job_agents" VALUES('Bo',12);
INSERT INTO "job_agents" VALUES('Bo',17);
INSERT INTO "job_agents" VALUES('Bo',19);
INSERT INTO "job_agents" VALUES('Bo',22);
INSERT INTO "job_agents" VALUES('Daniel',1);
INSERT INTO "job_agents" VALUES('Miriam',1);
INSERT INTO "job_agents" VALUES('Sofía',1);
INSERT INTO "job_agents" VALUES('Tom',1);
INSERT INTO "job_agents" VALUES('Zanzibar',6);
INSERT INTO "job_agents" VALUES('Zanzibar',7);
INSERT INTO "job_agents" VALUES('Zanzibar',8);
INSERT INTO "job_agents" VALUES('Zanzibar',9);
INSERT INTO "job_agents" VALUES('Zanzibar',10);
INSERT INTO "job_agents" VALUES('Zanzibar',11);
INSERT INTO "job_agents" VALUES('Zanzibar',12);
INSERT INTO "job_agents" VALUES('Zanzibar',17);
INSERT INTO "job_agents" VALUES('Zanzibar',18);
INSERT INTO "job_agents" VALUES('Zanzibar',19);
INSERT INTO "job_agents" VALUES('Zanzibar',22);
INSERT INTO "job_agents" VALUES('Zoë',2);
INSERT INTO "job_agents" VALUES('agent1',3);
INSERT INTO "job_agents" VALUES('agent1',4);
INSERT INTO "job_agents" VALUES('agent1',5);
INSERT INTO "job_agents" VALUES('agent1',13);
INSERT INTO "job_agents" VALUES('agent1',16);
INSERT INTO "job_agents" VALUES('agent1',21);
INSERT INTO "job_agents" VALUES('agent2',3);
INSERT INTO "job_agents" VALUES('agent2',4);
INSERT INTO "job_agents" VALUES('agent2',5);
INSERT INTO "job_agents" VALUES('agent2',13);
INSERT INTO "job_agents" VALUES('agent2',16);
INSERT INTO "job_agents" VALUES('agent2',21);
INSERT INTO "job_agents" VALUES('agent3',3);
INSERT INTO "job_agents" VALUES('agent3',4);
INSERT INTO "job_agents" VALUES('agent3',5);
INSERT INTO "job_agents" VALUES('agent3',13);
INSERT INTO "job_agents" VALUES('agent3',16);
INSERT INTO "job_agents" VALUES('agent3',21);
INSERT INTO "job_agents" VALUES('agent4',4);
INSERT INTO "job_agents" VALUES('agent4',5);
INSERT INTO "job_agents" VALUES('agent4',21);
INSERT INTO "job_agents" VALUES('agent5',4);
INSERT INTO "job_agents" VALUES('agent5',5);
INSERT INTO "job_agents" VALUES('agent5',21);
INSERT INTO "job_agents" VALUES('😀',2);
CREATE TABLE job_names (
	job_id INTEGER NOT NULL, 
	names TEXT NOT NULL, 
	CONSTRAINT pk_job_names PRIMARY KEY (job_id)
);
INSERT INTO "job_names" VALUES(1,'estate
daniel
miriam
sofía
tom');
INSERT INTO "job_names" VALUES(2,'instance
zoë
😀');
INSERT INTO "job_names" VALUES(3,'instance
agent1
agent2
agent3');
INSERT INTO "job_names" VALUES(4,'points-0-1
agent1
agent2
agent3
agent4
agent5');
INSERT INTO "job_names" VALUES(5,'points-0-1
agent1
agent2
agent3
agent4
agent5');
INSERT INTO "job_names" VALUES(6,'instance
ann
bo
zanzibar');
INSERT INTO "job_names" VALUES(7,'instance
ann
bo
zanzibar');
INSERT INTO "job_names" VALUES(8,'instance
ann
bo
zanzibar');
INSERT INTO "job_names" VALUES(9,'instance
ann
bo
zanzibar');
INSERT INTO "job_names" VALUES(10,'instance
ann
bo
zanzibar');
INSERT INTO "job_names" VALUES(11,'instance
ann
bo
zanzibar');
INSERT INTO "job_names" VALUES(12,'instance
ann
bo
zanzibar');
INSERT INTO "job_names" VALUES(13,'instance
agent1
agent2
agent3');
INSERT INTO "job_names" VALUES(16,'points-0-2
agent1
agent2
agent3');
INSERT INTO "job_names" VALUES(17,'quixotic
ann
bo
zanzibar');
INSERT INTO "job_names" VALUES(18,'quixotic
ann
zanzibar');
INSERT INTO "job_names" VALUES(19,'quixotic
ann
bo
zanzibar');
INSERT INTO "job_names" VALUES(21,'points-1-1
agent1
agent2
agent3
agent4
agent5');
INSERT INTO "job_names" VALUES(22,'instance
ann
bo
zanzibar');
CREATE TABLE jobs (
	id INTEGER NOT NULL, 
	batch_id INTEGER NOT NULL, 
	agents INTEGER NOT NULL, 
	goods INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	instance TEXT NOT NULL, currency TEXT, 
	CONSTRAINT pk_jobs PRIMARY KEY (id)
);
INSERT INTO "jobs" VALUES(1,1,4,11,'estate','{"agents":["Miriam","Daniel","Sofía","Tom"],"goods":["Lake cabin","Piano","Pickup truck","Wedding ring","Oil painting","Grandfather clock","Dining table","Woodworking tools","Silver cutlery","Photo albums","Sailing dinghy"],"id":"estate","valuations":[["42000","14500","6000","9500","7200","3100","2400","300","1800","5000","1200"],["55000","2000","16500","3000","2500","1500","900","6400","700","2200","8800"],["30000","18000","4500","12000","15500","4200","3600","250","2900","7500","600"],["38000","3500","19000","4000","3000","8600","5200","7800","1100","3400","9400"]]}',NULL);
INSERT INTO "jobs" VALUES(2,2,2,6,'instance','{"agents":["Zoë","😀"],"goods":["good1","good2","good3","good4","good5","good6"],"id":"instance","valuations":[["1/3","0.5","2","1","1","2"],["1","1","2","2","3","1"]]}',NULL);
INSERT INTO "jobs" VALUES(3,3,3,7,'instance','{"agents":["agent1","agent2","agent3"],"goods":["good1","good2","good3","good4","good5","good6","good7"],"id":"instance","valuations":[["2","1","1","2","1","1","1"],["2","1","1","2","1","1","1"],["2","1","1","2","1","1","1"]]}',NULL);
INSERT INTO "jobs" VALUES(4,3,5,7,'points-0-1','{"agents":["agent1","agent2","agent3","agent4","agent5"],"goods":["good1","good2","good3","good4","good5","good6","good7"],"id":"points-0-1","valuations":[["458","196","0","92","213","1","40"],["177","75","558","46","100","1","43"],["202","90","644","46","0","0","18"],["0","217","0","243","454","2","84"],["381","49","435","58","50","0","27"]]}',NULL);
INSERT INTO "jobs" VALUES(5,4,5,7,'points-0-1','{"agents":["agent1","agent2","agent3","agent4","agent5"],"goods":["good1","good2","good3","good4","good5","good6","good7"],"id":"points-0-1","valuations":[["458","196","0","92","213","1","40"],["177","75","558","46","100","1","43"],["202","90","644","46","0","0","18"],["0","217","0","243","454","2","84"],["381","49","435","58","50","0","27"]]}',NULL);
INSERT INTO "jobs" VALUES(6,5,3,3,'instance','{"agents":["Ann","Bo","Zanzibar"],"goods":["piano","lamp","xylophone"],"id":"instance","shares":{"Ann":"7","Bo":"1","Zanzibar":"1"},"valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}',NULL);
INSERT INTO "jobs" VALUES(7,6,3,3,'instance','{"agents":["Ann","Bo","Zanzibar"],"cash":"90.5","currency":"€","goods":["piano","lamp","xylophone"],"id":"instance","valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}','€');
INSERT INTO "jobs" VALUES(8,7,3,3,'instance','{"agents":["Ann","Bo","Zanzibar"],"goods":["piano","lamp","xylophone"],"id":"instance","shares":{"Ann":"1","Bo":"2","Zanzibar":"2"},"valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}',NULL);
INSERT INTO "jobs" VALUES(9,8,3,3,'instance','{"agents":["Ann","Bo","Zanzibar"],"fixed":{"Bo":{"piano":1}},"forbidden":{"Ann":["lamp"]},"goods":["piano","lamp","xylophone"],"id":"instance","valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}',NULL);
INSERT INTO "jobs" VALUES(10,9,3,6,'instance','{"agents":["Ann","Bo","Zanzibar"],"at_least":{"Bo":1},"at_most":{"Ann":1,"Bo":1,"Zanzibar":1},"copies":[1,4,1],"goods":["piano","lamp","xylophone"],"id":"instance","valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}',NULL);
INSERT INTO "jobs" VALUES(11,10,3,120,'instance','{"agents":["Ann","Bo","Zanzibar"],"by_count":true,"copies":[40,40,40],"copies_each":30,"goods":["piano","lamp","xylophone"],"id":"instance","valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}',NULL);
INSERT INTO "jobs" VALUES(12,11,3,120,'instance','{"agents":["Ann","Bo","Zanzibar"],"by_count":true,"copies":[40,40,40],"goods":["piano","lamp","xylophone"],"id":"instance","valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}',NULL);
INSERT INTO "jobs" VALUES(13,12,3,3,'instance','{"agents":["agent1","agent2","agent3"],"goods":["good1","good2","good3"],"id":"instance","scores":"ranks","valuations":[["3","2","1"],["3","1","2"],["2","3","1"]]}',NULL);
INSERT INTO "jobs" VALUES(16,14,3,9,'points-0-2','{"agents":["agent1","agent2","agent3"],"goods":["good1","good2","good3","good4","good5","good6","good7","good8","good9"],"id":"points-0-2","valuations":[["43","40","34","20","96","99","403","79","186"],["22","181","39","35","174","112","348","50","39"],["31","140","38","17","160","148","287","69","110"]]}',NULL);
INSERT INTO "jobs" VALUES(17,15,3,3,'Quixotic','{"agents":["Ann","Bo","Zanzibar"],"goods":["piano","lamp","xylophone"],"id":"Quixotic","valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}',NULL);
INSERT INTO "jobs" VALUES(18,16,2,3,'Quixotic','{"agents":["Ann","Zanzibar"],"goods":["piano","lamp","xylophone"],"id":"Quixotic","valuations":[["867530942","1","0"],["5","5","5"]]}',NULL);
INSERT INTO "jobs" VALUES(19,17,3,3,'Quixotic','{"agents":["Ann","Bo","Zanzibar"],"at_most":{"Ann":1,"Bo":1,"Zanzibar":1},"goods":["piano","lamp","xylophone"],"id":"Quixotic","scores":"ranks","valuations":[["3","2","0"],["3","2","0"],["3","2","0"]]}',NULL);
INSERT INTO "jobs" VALUES(21,19,5,15,'points-1-1','{"agents":["agent1","agent2","agent3","agent4","agent5"],"goods":["good1","good2","good3","good4","good5","good6","good7","good8","good9","good10","good11","good12","good13","good14","good15"],"id":"points-1-1","valuations":[["54","230","34","0","100","27","76","64","26","54","3","48","131","11","142"],["133","179","31","136","103","12","30","77","13","92","0","50","96","12","36"],["109","208","57","149","92","14","40","0","39","77","3","61","42","21","88"],["132","134","47","0","49","17","23","138","25","59","3","24","68","9","272"],["0","197","38","135","114","0","44","91","32","120","1","87","0","51","90"]]}',NULL);
INSERT INTO "jobs" VALUES(22,20,3,3,'instance','{"agents":["Ann","Bo","Zanzibar"],"goods":["piano","lamp","xylophone"],"id":"instance","shares":{"Ann":"1","Bo":"2","Zanzibar":"3"},"valuations":[["867530942","1","0"],["3","55512349","0"],["2","0","77709311"]]}',NULL);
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
INSERT INTO "levels" VALUES(1,0,NULL,'preprocessing','{"agents":4,"depth":0,"goods":11,"handed":[[0,0,"23250"],[1,2,"19625/3"],[2,1,"13262.5"]],"kind":"preprocessing","micros":271}');
INSERT INTO "levels" VALUES(1,1,0,'base','{"agents":1,"depth":1,"goods":8,"kind":"base","micros":0}');
INSERT INTO "levels" VALUES(1,2,0,'refinement','{"agents":4,"changes":[[0,0,1],[1,2,0],[2,1,3],[3,3,0],[4,3,2],[6,3,2],[8,3,2],[9,3,2]],"depth":2,"goods":11,"kind":"refinement","micros":6827}');
INSERT INTO "levels" VALUES(2,0,NULL,'charity','{"agents":2,"depth":0,"goods":6,"kind":"charity","micros":1248,"moves":[[0,0],[1,0],[3,0],[4,0]],"pick":[1],"start":[0,0,0,0,0,0]}');
INSERT INTO "levels" VALUES(2,1,0,'refinement','{"agents":2,"changes":[],"depth":1,"goods":6,"kind":"refinement","micros":1557}');
INSERT INTO "levels" VALUES(3,0,NULL,'cut-and-choose','{"agents":3,"depth":0,"goods":7,"kind":"cut-and-choose","micros":369,"moves":[[1,0],[5,1]],"pick":[2,1]}');
INSERT INTO "levels" VALUES(3,1,0,'cut-and-choose','{"agents":2,"depth":1,"goods":7,"kind":"cut-and-choose","micros":369,"moves":[[2,0],[4,0],[6,0],[1,0]],"pick":[1,0]}');
INSERT INTO "levels" VALUES(3,2,1,'base','{"agents":1,"depth":2,"goods":7,"kind":"base","micros":0}');
INSERT INTO "levels" VALUES(6,0,NULL,'picking','{"agents":3,"depth":0,"goods":3,"kind":"picking","micros":122,"transfers":[[0,-1,0,1],[1,-1,0,1],[2,-1,0,1]]}');
INSERT INTO "levels" VALUES(6,1,0,'search','{"agents":3,"depth":1,"goods":3,"kind":"search","micros":1920,"transfers":[[1,0,1,1],[2,0,2,1]]}');
INSERT INTO "levels" VALUES(7,0,NULL,'preprocessing','{"agents":3,"depth":0,"goods":3,"handed":[[0,0,"289176981"],[1,1,"111024695/6"]],"kind":"preprocessing","micros":79}');
INSERT INTO "levels" VALUES(7,1,0,'base','{"agents":1,"depth":1,"goods":1,"kind":"base","micros":0}');
INSERT INTO "levels" VALUES(7,2,0,'refinement','{"agents":3,"changes":[],"depth":2,"goods":3,"kind":"refinement","micros":790}');
INSERT INTO "levels" VALUES(7,3,2,'settling','{"agents":3,"depth":3,"goods":3,"kind":"settling","micros":316}');
INSERT INTO "levels" VALUES(8,0,NULL,'picking','{"agents":3,"depth":0,"goods":3,"kind":"picking","micros":94,"transfers":[[0,-1,0,1],[1,-1,1,1],[2,-1,2,1]]}');
INSERT INTO "levels" VALUES(8,1,0,'search','{"agents":3,"depth":1,"goods":3,"kind":"search","micros":1460}');
INSERT INTO "levels" VALUES(8,2,1,'settling','{"agents":3,"depth":2,"goods":3,"kind":"settling","micros":91}');
INSERT INTO "levels" VALUES(9,0,NULL,'flow','{"agents":3,"depth":0,"goods":3,"kind":"flow","micros":682,"transfers":[[0,-1,1,1],[1,-1,1,1],[2,-1,0,1]]}');
INSERT INTO "levels" VALUES(9,1,0,'search','{"agents":3,"depth":1,"goods":3,"kind":"search","micros":3127,"transfers":[[1,1,2,1]]}');
INSERT INTO "levels" VALUES(10,0,NULL,'flow','{"agents":3,"depth":0,"goods":6,"kind":"flow","micros":973,"transfers":[[0,-1,1,1],[1,-1,0,1],[1,-1,2,1]]}');
INSERT INTO "levels" VALUES(10,1,0,'search','{"agents":3,"depth":1,"goods":6,"kind":"search","micros":3558,"transfers":[[0,1,0,1],[1,2,-1,1],[1,0,1,1],[2,-1,2,1]]}');
INSERT INTO "levels" VALUES(11,0,NULL,'flow','{"agents":3,"depth":0,"goods":120,"kind":"flow","micros":540,"transfers":[[0,-1,0,30],[0,-1,1,10],[1,-1,0,30],[1,-1,1,10],[2,-1,0,30],[2,-1,1,10]]}');
INSERT INTO "levels" VALUES(11,1,0,'search','{"agents":3,"depth":1,"goods":120,"kind":"search","micros":169962,"transfers":[[1,0,1,20],[2,1,2,10],[2,0,2,20]]}');
INSERT INTO "levels" VALUES(12,0,NULL,'counted-recursion','{"agents":3,"depth":0,"goods":120,"kind":"counted-recursion","micros":478,"transfers":[[0,-1,0,14],[0,-1,2,26],[1,-1,1,14],[1,-1,2,26],[2,-1,2,40]]}');
INSERT INTO "levels" VALUES(12,1,0,'search','{"agents":3,"depth":1,"goods":120,"kind":"search","micros":21412,"transfers":[[0,2,0,26],[1,2,1,26]]}');
INSERT INTO "levels" VALUES(13,0,NULL,'picking','{"agents":3,"depth":0,"goods":3,"kind":"picking","micros":84,"transfers":[[0,-1,0,1],[1,-1,2,1],[2,-1,1,1]]}');
INSERT INTO "levels" VALUES(13,1,0,'search','{"agents":3,"depth":1,"goods":3,"kind":"search","micros":1412}');
INSERT INTO "levels" VALUES(16,0,NULL,'preprocessing','{"agents":3,"depth":0,"goods":9,"handed":[[0,6,"1000/3"],[1,1,"478/3"]],"kind":"preprocessing","micros":178}');
INSERT INTO "levels" VALUES(16,1,0,'base','{"agents":1,"depth":1,"goods":7,"kind":"base","micros":0}');
INSERT INTO "levels" VALUES(17,0,NULL,'preprocessing','{"agents":3,"depth":0,"goods":3,"handed":[[2,2,"77709313/3"],[0,0,"289176981"]],"kind":"preprocessing","micros":124}');
INSERT INTO "levels" VALUES(17,1,0,'base','{"agents":1,"depth":1,"goods":1,"kind":"base","micros":0}');
INSERT INTO "levels" VALUES(17,2,0,'refinement','{"agents":3,"changes":[],"depth":2,"goods":3,"kind":"refinement","micros":890}');
INSERT INTO "levels" VALUES(18,0,NULL,'preprocessing','{"agents":2,"depth":0,"goods":3,"handed":[[0,0,"433765471.5"]],"kind":"preprocessing","micros":85}');
INSERT INTO "levels" VALUES(18,1,0,'base','{"agents":1,"depth":1,"goods":2,"kind":"base","micros":0}');
INSERT INTO "levels" VALUES(18,2,0,'refinement','{"agents":2,"changes":[],"depth":2,"goods":3,"kind":"refinement","micros":690}');
INSERT INTO "levels" VALUES(18,3,2,'settling','{"agents":2,"depth":3,"goods":3,"kind":"settling","micros":381}');
INSERT INTO "levels" VALUES(19,0,NULL,'flow','{"agents":3,"depth":0,"goods":3,"kind":"flow","micros":1154,"transfers":[[0,-1,1,1],[1,-1,0,1],[2,-1,2,1]]}');
INSERT INTO "levels" VALUES(19,1,0,'search','{"agents":3,"depth":1,"goods":3,"kind":"search","micros":2910}');
CREATE TABLE log_keys (
	number INTEGER NOT NULL, 
	public_key TEXT NOT NULL, 
	CONSTRAINT pk_log_keys PRIMARY KEY (number)
);
INSERT INTO "log_keys" VALUES(1,'propavg/a66861158246b0aaa86f25a4+d73f14f9+AQOhB7/zzhC+HXDdGOdLwJln5NYwm6UNXx3chmQSVTG4');
CREATE TABLE receipts (
	job_id INTEGER NOT NULL, 
	agent INTEGER NOT NULL, 
	salt TEXT NOT NULL, 
	CONSTRAINT pk_receipts PRIMARY KEY (job_id, agent), 
	CONSTRAINT fk_receipts_job_id FOREIGN KEY(job_id) REFERENCES jobs (id)
);
INSERT INTO "receipts" VALUES(1,0,'517305e573496dd0a28a454e32bb6028');
INSERT INTO "receipts" VALUES(6,0,'5a0af9fcf666c90158f93fe2bc6c0c6a');
INSERT INTO "receipts" VALUES(7,0,'5709b6d7144e29af2e8acf1b6c1e97e8');
INSERT INTO "receipts" VALUES(8,0,'50e9e01528f195380ebb60776c600b93');
INSERT INTO "receipts" VALUES(9,0,'492985d5dafbf80ced96aa179dcded74');
INSERT INTO "receipts" VALUES(10,0,'a829beaa56adde2cec0ce89ee796419e');
INSERT INTO "receipts" VALUES(11,0,'70c490031cd65fb21b5a59992b4e06f2');
INSERT INTO "receipts" VALUES(12,0,'81e10eeba100834e540bab0f93264d23');
INSERT INTO "receipts" VALUES(13,0,'e3c77457bb487b6dd92e46ae8bd0e87c');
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
	error TEXT, guarantee TEXT, preferred TEXT, 
	CONSTRAINT pk_results PRIMARY KEY (job_id), 
	CONSTRAINT ck_results_fair CHECK (status <> 'succeeded' OR propavg IS TRUE OR guarantee IS NOT NULL), 
	CONSTRAINT ck_results_status CHECK (status IN ('succeeded', 'failed', 'cancelled')), 
	CONSTRAINT fk_results_job_id FOREIGN KEY(job_id) REFERENCES jobs (id)
);
INSERT INTO "results" VALUES(1,1797766593320,1.474786,0.664516,1,1,1,1,1,1,0,1,1,'succeeded',NULL,NULL,NULL);
INSERT INTO "results" VALUES(2,1797766593330,1.280244,0.268293,1,1,1,1,1,1,1,1,1,'succeeded',NULL,NULL,NULL);
INSERT INTO "results" VALUES(3,1797766593334,0.9615,0.166667,0,1,1,1,1,1,0,1,1,'succeeded',NULL,NULL,NULL);
INSERT INTO "results" VALUES(4,1797766593298,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'cancelled',NULL,NULL,NULL);
INSERT INTO "results" VALUES(5,1797766593343,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'failed','an example',NULL,NULL);
INSERT INTO "results" VALUES(6,1797766593659,1.981272,0.285714,1,1,1,1,1,1,1,1,1,'succeeded',NULL,'weighted PROP1','met');
INSERT INTO "results" VALUES(7,1797766593665,3.0,2.0,1,1,1,1,1,1,1,1,1,'succeeded',NULL,'EF with payments',NULL);
INSERT INTO "results" VALUES(8,1797766593671,2.871746,1.5,1,1,1,1,1,1,1,1,1,'succeeded',NULL,'weighted PROP with payments',NULL);
INSERT INTO "results" VALUES(9,1797766593679,0.0,0.5,0,0,1,1,1,1,0,1,1,'succeeded',NULL,'terms','met');
INSERT INTO "results" VALUES(10,1797766593690,1.889882,-0.25,0,0,0,0,0,0,1,1,1,'succeeded',NULL,'terms','impossible');
INSERT INTO "results" VALUES(11,1797766593865,2.25,1.25,1,1,1,1,1,1,1,1,1,'succeeded',NULL,'terms','met');
INSERT INTO "results" VALUES(12,1797766593892,3.0,2.0,1,1,1,1,1,1,1,1,1,'succeeded',NULL,NULL,NULL);
INSERT INTO "results" VALUES(13,1797766593900,1.310371,1.0,1,1,1,1,1,1,0,1,1,'succeeded',NULL,'EF1',NULL);
INSERT INTO "results" VALUES(16,1797766593910,1.04112,0.098,0,0,0,1,1,1,0,0,0,'succeeded',NULL,NULL,NULL);
INSERT INTO "results" VALUES(17,1797766594260,3.0,2.0,1,1,1,1,1,1,1,1,1,'succeeded',NULL,NULL,NULL);
INSERT INTO "results" VALUES(18,1797766594267,1.632993,1.0,1,1,1,1,1,1,1,1,1,'succeeded',NULL,'EF with payments',NULL);
INSERT INTO "results" VALUES(19,1797766594277,0.0,0.5,0,1,1,1,1,1,0,1,1,'succeeded',NULL,'terms','met');
CREATE TABLE rounds (
	id INTEGER NOT NULL, 
	organiser TEXT NOT NULL, 
	submitter TEXT NOT NULL, 
	opened_at INTEGER NOT NULL, 
	state TEXT NOT NULL, 
	deadline INTEGER, 
	job INTEGER, 
	"plan" TEXT, 
	seed TEXT, 
	salt TEXT, 
	CONSTRAINT pk_rounds PRIMARY KEY (id), 
	CONSTRAINT uq_rounds_submitter UNIQUE (submitter)
);
INSERT INTO "rounds" VALUES(1,'token:executor','round:d9a6ff8837ae4c9c9186be3a8718ccf7',1797766594130,'closed',NULL,17,'{"agents":["Ann","Bo","Zanzibar"],"by_admin":false,"by_count":false,"currency":"","entry":"points","goods":[{"description":"","name":"piano","quantity":1},{"description":"","name":"lamp","quantity":1},{"description":"","name":"xylophone","quantity":1}],"name":"Quixotic","options":{"guarantee":"PROPavg","method":"recursive","prefer":[],"refine":"local","settle":false},"terms":{}}','4fe47eb4aca1ba0289039cf619bb6277','70bc5f562af2441546d620eb422423c2');
INSERT INTO "rounds" VALUES(2,'token:executor','round:b6f7ceb625c6a198ca9c34c13ffd46c7',1797766594167,'closed',1797766594181,18,'{"agents":["Ann","Bo","Zanzibar"],"by_admin":false,"by_count":false,"currency":"","entry":"money","goods":[{"description":"","name":"piano","quantity":1},{"description":"","name":"lamp","quantity":1},{"description":"","name":"xylophone","quantity":1}],"name":"Quixotic","options":{"guarantee":"PROPavg","method":"recursive","prefer":[],"refine":"local","settle":true},"terms":{}}','9cd111e9161bd020d9dde398be25450f','bb4696bf51a87c0e6e7a61ec895dee43');
INSERT INTO "rounds" VALUES(3,'token:executor','round:dc84fc123e7c88d1a9d9d1969663112b',1797766594196,'closed',NULL,19,'{"agents":["Ann","Bo","Zanzibar"],"by_admin":false,"by_count":false,"currency":"","entry":"ranks","goods":[{"description":"","name":"piano","quantity":1},{"description":"","name":"lamp","quantity":1},{"description":"","name":"xylophone","quantity":1}],"name":"Quixotic","options":{"guarantee":"PROPavg","method":"recursive","prefer":[],"refine":"local","settle":false},"terms":{"at_most":{"Ann":1,"Bo":1,"Zanzibar":1}}}','27961df092758bce58ae40fb6b969ca9','3b802982f341567545297a5f78660cec');
INSERT INTO "rounds" VALUES(4,'token:executor','round:a8950cf4e729d7b879447e9ffec0d0df',1797766594220,'called_off',NULL,NULL,'{"agents":["Ann","Bo","Zanzibar"],"by_admin":false,"by_count":false,"currency":"","entry":"points","goods":[{"description":"","name":"piano","quantity":1},{"description":"","name":"lamp","quantity":1},{"description":"","name":"xylophone","quantity":1}],"name":"Quixotic","options":{"guarantee":"PROPavg","method":"recursive","prefer":[],"refine":"local","settle":false},"terms":{}}','e3f13aa7c2c84aec9ec834e59bf60106','f234eaaf022d75a433e1eb6578fc27ea');
INSERT INTO "rounds" VALUES(5,'token:executor','round:f783c4f491fa39c4f000e53e4d654bd4',1797766594232,'erased',NULL,20,NULL,NULL,NULL);
INSERT INTO "rounds" VALUES(6,'token:executor','round:22a0e7dcc188fcb887485823f943170f',1797766594306,'open',NULL,NULL,'{"agents":["Ann","Bo","Zanzibar"],"by_admin":false,"by_count":false,"currency":"","entry":"points","goods":[{"description":"","name":"piano","quantity":1},{"description":"","name":"lamp","quantity":1},{"description":"","name":"xylophone","quantity":1}],"name":"Quixotic","options":{"guarantee":"PROPavg","method":"recursive","prefer":[],"refine":"local","settle":false},"terms":{}}','8f5514f2db76ab036da11dcdc1b9a2cb','1ea1fc67aa4710d14a80716bddb24e5c');
CREATE TABLE seats (
	round_id INTEGER NOT NULL, 
	agent INTEGER NOT NULL, 
	code_sha256 TEXT NOT NULL, 
	entry TEXT, 
	salt TEXT, 
	absence TEXT, 
	replaced_at INTEGER, 
	CONSTRAINT pk_seats PRIMARY KEY (round_id, agent), 
	CONSTRAINT fk_seats_round_id FOREIGN KEY(round_id) REFERENCES rounds (id), 
	CONSTRAINT uq_seats_code_sha256 UNIQUE (code_sha256)
);
INSERT INTO "seats" VALUES(1,0,'14a43374ad9465b8822e7a0915304fff519d552365d6cef2c517eafe93525b73','{"currency":"","values":{"lamp":"1","piano":"867530942"}}','ac7bf70bd90b30e5ef013cab83812cfb',NULL,NULL);
INSERT INTO "seats" VALUES(1,1,'4add98cf009e58cacfc07f05a9caddc1f54510edab137f9c04e844f669060f55','{"currency":"","values":{"lamp":"55512349","piano":"3"}}','d38433847e0fffd07b9166d52bc13110',NULL,NULL);
INSERT INTO "seats" VALUES(1,2,'518d97856cd8795eb4d8715f1be8bd4237877557099a49a19fbfe2b6d7bf23bf','{"currency":"","values":{"piano":"2","xylophone":"77709311"}}','0a193917067c1998acbdc153dbea473b',NULL,NULL);
INSERT INTO "seats" VALUES(2,0,'057641c549dbb0098d54a2f9fe5b4b55ef894d3bfe818ee849984b5fc5f4ba22','{"currency":"","values":{"lamp":"1","piano":"867530942"}}','2ac00b689b4796393e9e575d8442f383',NULL,NULL);
INSERT INTO "seats" VALUES(2,1,'ae86a24499997aee96aa8e62dea969de92e3e79da1743c9e0c2c85453bd0311c',NULL,NULL,'left_out',1797766594177);
INSERT INTO "seats" VALUES(2,2,'40530ee4d5d0eb8472ac595f213d823955b6fbd735c761cfe2247073a95ad13c','{"currency":"","values":{"lamp":"5","piano":"5","xylophone":"5"}}','578a20b63e03b203729cc475e746ad2c','equal_values',NULL);
INSERT INTO "seats" VALUES(3,0,'3ecd6a2a2762926802ed7709154c763b071061cbb18f3d2b459ac8dcbcaf9559','{"currency":"","values":{"lamp":"2","piano":"1"}}','2e38db9842bf67c0a98eaca14ac9e0a3',NULL,NULL);
INSERT INTO "seats" VALUES(3,1,'51dfc8ee19b4262d0846b1ed1527b07c4574a1b87af33c483943d0672a08aad4','{"currency":"","values":{"lamp":"2","piano":"1"}}','2bf00351e549c2d0be7f1edf84ca4485',NULL,NULL);
INSERT INTO "seats" VALUES(3,2,'1e78db59102afc65ae70d28bc69cf037b4e6555f5700f2b00f2885e0cd34fffd','{"currency":"","values":{"lamp":"2","piano":"1"}}','4ccdf94e45b417888ef230409a023260',NULL,NULL);
INSERT INTO "seats" VALUES(4,0,'baa018206515ee539531deefcfd25716ed12f2cf503984317f32899beb89728d',NULL,NULL,NULL,NULL);
INSERT INTO "seats" VALUES(4,1,'1f30581c1831fb952075837498fc4f101213cd00d01651ad566adaf585056db8',NULL,NULL,NULL,NULL);
INSERT INTO "seats" VALUES(4,2,'b0e5698f39788bc3518bd7cae0e4a71d36d34f3223897ce379eda0d084838f0c',NULL,NULL,NULL,NULL);
INSERT INTO "seats" VALUES(6,0,'0702b8308af4219d900cb3b84aa25c5d00fbe97708a307862c8d8eea50917a12','{"currency":"","values":{"lamp":"1","piano":"867530942"}}','54ec28eae8023df60db91ef4cada997a',NULL,NULL);
INSERT INTO "seats" VALUES(6,1,'1794e7b81e8cfa186afc698ed87c63fb305076b0f2b2a22fc1f5c997de1fd6ea','{"currency":"","values":{"lamp":"55512349","piano":"3"}}','a36c859f16fe2349b4d4c6c423ef6ff9',NULL,NULL);
INSERT INTO "seats" VALUES(6,2,'b0aeabda831eed3d57814dfaf5c58e690eefd7a79f8c1f16d1168fddad54664b',NULL,NULL,NULL,NULL);
CREATE TABLE self_checks (
	id INTEGER NOT NULL, 
	at INTEGER NOT NULL, 
	intact BOOLEAN NOT NULL, 
	finding TEXT NOT NULL, 
	CONSTRAINT pk_self_checks PRIMARY KEY (id)
);
CREATE TABLE tokens (
	sha256 TEXT NOT NULL, 
	name TEXT NOT NULL, 
	role TEXT NOT NULL, 
	created_at INTEGER NOT NULL, 
	revoked_at INTEGER, 
	CONSTRAINT pk_tokens PRIMARY KEY (sha256)
);
INSERT INTO "tokens" VALUES('8b50f97755256e466ba69933ec286132229fec35af78886e13182bd6bc611aab','executor','submitter',1797766594125,NULL);
INSERT INTO "tokens" VALUES('65b7503b26a0ee39889463fc68a52064e264c5a7c67f68f76ff2c0e0fea2fa72','old','auditor',1797766594343,1797766594344);
CREATE TABLE tree_runs (
	height INTEGER NOT NULL, 
	start INTEGER NOT NULL, 
	hashes BLOB NOT NULL, 
	CONSTRAINT pk_tree_runs PRIMARY KEY (height, start)
);
INSERT INTO "tree_runs" VALUES(0,0,X'266A0EFC0E93B18AE4ABA2B2CD7B725C76A77D1ED8E164F2309E0E6541B8F2D89854165993BE2403FC198A7226453ED14C748F52DBEE8F86336BEF87D1DA34BAE609857E24B2AA79583DDAF30ABBAD6FBC9498ED0C44BA686CAE6CEDEFFEC7AF67A8E0C00F129A03A083EDC634337F4BE3A0AADE286CE93FCB55227F64DD813B9FE9E614B046FB6B49BCEFDB47FA8F48DE8360CD5D2939241464D73BC0B145FDDC3FB1AD0725EA5B7EA9EB7B35A36C41E9C4E13EEFAEEE4243A1A75DBF1608CF8B014865A490133B99B4F5150D7278E88DA85E9FCECEDFF36160DFB42EF8ACF3F4F7C2B46ACE4B909535E6573E68DF1BDEC8BFBB78BAB4A431C1AECF95D2B4E7CCA7E7D35F72A2D75028037FF298B5C5796A5083D44AFF1E20C9E89E2903F8F746EA89E2FF7ECE41D64A339191E788E018F1DBB7674A7F0645322A4C4D0A14A73B3530C510C0096A73DAD8F9F863EB2B295FAE6ED82B90E556541975D57A9FBA87E0FD5A37B868C4C7848CD6820C5E3755202E5F63F54973E51F27B858F3774C88A7573C516968C86B568051C05039B072967E39480D77300B29B0ADA7788AE332C9DE47F775F6BBB090E4F195A0696BFA8106F7CCDCFAAE592A946A29633E901AAEA02A5E62532200857CEDF29E3F10F22A8A2ACD55EA470F6139D13E9EA8D3D6841371A6080903E20B7B985DD24AF2EFE1E04674EFA713245252C9361721EF984C08960C586EDE273DEE10E9D996A9DC6EF4BD4089DD0E41E5786452605B2BD81EAF556DD19C4702E6F371DEBEB49BFF6739B5AE64EBB0CF74AF3A4B049EF20EAFD2030F17AFFFDF51589D0EE2FE41E9737C50604BA2E226E5B1B47327032D161DBDD8C6E34A29B10DB2A8026782FE605DA83CCA8FDCF5EE542F5CE40C50F39A37C00FBA3EF00542C943F32099C5A70BD52E237AA7356527D950A15FD06088B9457AD14F5A57F12495BFF4A6DA16C48DEB3D29EDD68E68D413C79C9E17355898965B2F4E8BCFB90DAC947649E65B64D8442AF914CF3FEE40EC4380A0754406F52B86F1588B825E703E8DACE518696156041A75AB65CF346758C1A4FEA81FF43E42DEC6C13EDE44DFD584C551B7F5FEB71ECB7214605171FB2B47EC3BBB7E2D88576DCBACE85F5DA0BEA69BA3A194B05C7CA9F88D7384BA7D174CB617F56D78E899B69ACD5289FA6FD76FD433AC6BA9BAA2199708541F1E818D22B0B121542C1E1657E0A1772BD2A9F89C628D34ACFCCAAF92111E64CD85FED911B1A88A962E769266CC3ED8B35FC03D347E526B8318E6157D03229ACC3F2F7B978F684B59A11148E92210CC43FE017EE956BDB511735AF004F5BBEB980AF3B3277FF01C02114111F13CB1AA34B7E00048E3D1C0D81CDCD5146DAA7F6A039C1A3CFA9CEC9D7ACBEAA64FE7EA81BED603DE04C791B77A54006C541E10429A99B360CAA051E40317DF2F7C17158AF971180D4B0CEFBCF04DD8F0A7ED44CABBF5ABFACAB3C69D4B4072C0F2904EF955BBE460346A0686505195DD7B563E58DE4D99D2E4A90BFC9B27487152E2F8975A43901AC9A0FD50A53E5DDC294BF0D0C0A65BEEF19AF00E573676A3A2D83FE819A282DF5F1F24DD73AB39D509741EB500EAD328B8F57A082409147BFECDA8BE2910431D0D4DD3D5E3060E00812FC9DC6F49FAA0ABC11502411C0BD6BA1262AAFE4D08662A1AF082AC29328DD849149EA08A6776399F72896640721F955A5482A90A5B1E2D6B63FF8A025A50E56B0AB5E37725C3FB7038F566C1450FE6F68A7B90A535D5503EEB9544BD68FCF75B3F06DF380CF2D8FB384608FFD077522B4DAFC9CECFCD15FD22B35A5E7815ECCEDE9FF7AA50B4BBE1344AB6630150AE8154C6CE967E14CF9D5DCD697B365361DC15EB2208C7FADEA8566BE6DAE2970A478409D04B88DE5F0E0FC0EB6F530C2B0B87425FD14E79BD942C5F9C325CE007CC64F2BEF3277867926C465BFCBF119A4F86D9954CB5F1C606A5C8F42C5365CBF30B9843DE16E927A33F9F351C3F312937804B444AB6C229513F1A53A3D996D454FBB4B6A4311BEDC3F6DF2D4CDBD1E5AFF7B25253E200E10788EFCEE4882FB058135BA5A87D12E6476ED15976BAD31D68B31EE72A49ED99209ABE298A8FC4787E8CB34C541C6A85DCADFCDED929BF2641551357248288C2708651DA3FF0BFA0A96EBD6FE3245B1AEB49A6E985851A9BA217B961B993A084174DF885E873ACCC4575D17CAD1011EEA3897C67348603321ADB8540321882957B2015878FF73F5861E60D4679DDB06D51BDEFF2297C232EF932A07AFAA7B9A7B9B4565C');
INSERT INTO "tree_runs" VALUES(1,0,X'C3E302ADBCFBC1C9C2391BAEBA07FFDCEE4ABB83F0AF326996A99C8C9264588408CDDA5B54C209E6FE0BCF0A50684C236F72B843D6BACC253FEB62C807E860DCC485FA2B52AE8C39E00E6F4D5C2535114E95B44A8447AEB8932E923CAB601EA2086E815C5FA0A40B6876159595CA3F86C2C25A154D1399543714376F389376287B5F7452E186A1A49F70054D0C976467964DD5EA4C7385EB0FBB53F877388C5875C7074E3204916F15BCC83D5F862C0FA970B61D63C8C72631D480C660463903371B582B53267119C02CDB34D8A3E2BC1FCC2F934D1D66B005F0633A5F0013F71C87D02AE8E401C0CBFED06C59251D49D715ABE4AB3CAD4DD5C0A21217BAC65837EF09342D342FEA3995C0ED0E369A3B2E6B68C059C2DED20DB5D560165C699B5D1B65F58C64DD16097B7DB39813AF9A086B83D31409B6206ACB0D1E842126B83106EDA3AE0A22204FCCBCAF82D3E32524028392FDA83F74F3CCE6F176D2FCD9783DEF984C0B83B4BFE4C90DD429A5FA2C42AEC277698C97DCF6E64A78B0DF7C60F099207E24CBF6FB1EB9BB4A52A6892B6E3C12B0D8D5709FF155A6F11C8EB0A1631E2E87BBE05D86D1E403576E01BB0A26955E00D68D25E865B47000CF9D969AE22ED2844643FE0CA46452BFB43404D4BC6C39167AF4C53BC981F39CACC40CDC8AE132437F93658CADDFE386B447A4CD0F5D4249C06058E44583D2524DDA48BBAC7F85E0CF0AE258A49298D25994D92E33B842C50E55792B3D4FE506BCAC47146194F5454F9940844A77B569F97D22801B717C4020CF27A1DCFF5A51DA87BCD28E10D369140A4B5FB0337D9A17F4BF6B006B8F9511D1CBD3511A7EE1D77BC6B19ECE15AC4EBE5704D72AC686DB90F4BC7B18EBDFE0960B38F77C7427D3D604AFCB1E802699365A452FF71E6C085E33FC4007389C73835C6C895054EA6472735FB4179EBB5D0BEE653B11A105DF2240924DC923E583F23F7704524CEFEE03F80886DF9D63CB57F5453FE0CE3FC32D4C1EBA2B98BEE645384D2B1B7C5AEAB12C6041EC0F70FEEEED36F8DE7A45645A737DD95457C2AE6BDBCB30E693280CF7D5AF1D124B8C8647BC079EFDB5330E0ECE99F324B72413CF04BE59D70B3EA79AA6');
INSERT INTO "tree_runs" VALUES(2,0,X'CA7CBAE615E3BA4C51C01365C3513732C320DAA555F585217C5A427B8936D01581D2FD47DDCB30466321C71F54D3255190B06322D1393BA5B8B14B90A2429F5A5FB10BA4ADA6C11C1453630F51BB1CC8B628615DC1D8BD946802B53E5628EBCA33F51ABA96DA5FC1EB1E252360AE4FB1E6C4F5C8AB32E754CC6813BF02DC78678FFF5E700E6A050B6608A547F4339C2537BED0AB6F03BD1191848266AD42DB3B1377CF674161E9EEEEBE8FDFBAE72BCACFEFE591A46EEDAC9C14B01DE47930C0BBE9E035893605A185B8F0295FD8593D9EE4D4E11D6997215F8BA78D36F2F85FE3D7E1E4D2D11F4C7A2F95FB6104AF951BA015C40744CA367B1164B43CC14C18F870F9AC9DCEF197EB6432CE5758298A6A7C815CD8A8B0F877959FC3C8160DCF7871FD8CD25F95BDC50340B198C640FC89ED3DF2E7A7D7B0A3E10EF88A29FBAFDC542263F5EDFEB10F1C285DB1644803CE492D18DC1AF424BE5B18D7F2627B51238EB1DFA6A7AAFABF1620C244B5D4F1208B03BB774708AB7A380E2D43B09AF9');
INSERT INTO "tree_runs" VALUES(3,0,X'8692103D518FA3438A9213D2DEB574F213CC49F38BB5364EE5C08C3ED24374C945C3CF6DDE8D2EC63ABF1584CF35E230904FF5FAD92232BFC756A749029545753163FCC804205B360EB77829E60C2C79BFBA5C8D502937B9B13A57B7028ABAE6DBAB22CE42129B3F56599E23396600C7B8A3004D876F6647D049841ABD1B84D81B6B582F4F7EB5F608B71AF2D848E86C17B28EDE23DDF0EF4D89EE0F9D9713547BB248B4743C50AE65B15EE080D6A870DC8A07BFCDF8119333CA784814D66F73');
INSERT INTO "tree_runs" VALUES(4,0,X'EA20569D8F9275CDB87AE3E70FE4B3D08876385BD1400259654A332CF883817E62A9B01DC401BF40437AF3BE4BD2D381258F8CE33F0F758C887F00A260C5A2F2373A1C84CFD547B0F985B57712A1C8ECB194585FC09B71D44DC5DFD5106A5796');
INSERT INTO "tree_runs" VALUES(5,0,X'9FF30B297F561714ACAFE4F65D54B2FAA1167207F09A4DEE6C90917C7FE01B7F');
INSERT INTO "tree_runs" VALUES(0,51,X'44AA09F4D0F91A2FAD30159733A0FF5F312E37592135DBDA9F20B060A0FC2B60');
INSERT INTO "tree_runs" VALUES(1,25,X'A04A5D6E814E48136EC8184B85DAAF6713C4D4BA347A1374C635A57EEC95DC95');
INSERT INTO "tree_runs" VALUES(2,12,X'2146CF4DB859C0910D6CAEC2740D8275B3B0D899242A8D237595AB718F7346E4');
INSERT INTO "tree_runs" VALUES(0,52,X'F1D22081EFCD4FBD83C547FE5E02C2CE115AE5CF136F041443B73DCE04A7A48B');
INSERT INTO "tree_runs" VALUES(0,53,X'CD84C051F3C70341CB974681AAA2EDF39AFF84CE2F4FAD6F40ABBA878E57EAEE');
INSERT INTO "tree_runs" VALUES(1,26,X'9FE5E47036547348319656B8CAF25C7ACCD341E2F4F48B0412AE1975381456CE');
INSERT INTO "tree_runs" VALUES(0,54,X'38237BE936BF5644D5BEAC9DD43FD331186D1A31F21281CE50CE71848A75F416');
INSERT INTO "tree_runs" VALUES(0,55,X'49C228CA74B696C7E2B99E1498FF4E319EFA44F37C007E339E3B5B0D9B810853');
INSERT INTO "tree_runs" VALUES(1,27,X'515D141D3BAD263BCB9E271ED1DF41F53D92215D7C85FD6665841241361BB482');
INSERT INTO "tree_runs" VALUES(2,13,X'9773CD72D125C8C09A95B800A06BF6044A1252F7CEBE155DCBCEF189185D9F81');
INSERT INTO "tree_runs" VALUES(3,6,X'C06A600C790C5B23B0F27D60DAAAD432669BE674E65DA5DCC4EA2DBAC4EF5F53');
INSERT INTO "tree_runs" VALUES(0,56,X'C8C0EE4EDB5BA30ADDC58F2B9A7BEC3AB7703C1013580CB59578A7C4F8F07D31');
INSERT INTO "tree_runs" VALUES(0,57,X'43A5B269DF5FACB56BF69425E397E77BF7F2CBD86DEAFB32D6993434A25B6B06');
INSERT INTO "tree_runs" VALUES(1,28,X'77EBFC8144CCEF4F0453E63BABE82328747B02F83F5125E17BF919D9474C0F13');
INSERT INTO "tree_runs" VALUES(0,58,X'6381EC9F5D94BF03B1B211677AE2B9EC3255963EA9BB4CF916315E0204C5810B');
INSERT INTO "tree_runs" VALUES(0,59,X'9483D44D8F67037D6726E9807B2745B757E4812BD2171A5DEC4B75737E45516F71FB6BADF43A8929E57BFCE23B3FE190C2E6B01C8CEEB5FD3513D7E411B3D4AAEC6C1DD7136FD8DD9653BF49726C6D8202490C0204E7DA5E1D18DBFDB19CAF9937FF1F8F1BFC6FEB73414BD2E3CEC15ADFCB67A58F2788EA07434B8D92EA8A1E0ACD32910788491614864D696C77889135BE451E5A87AB50A8AE55626B3858A63B0ED0BCE45BB1813F674CA22BAC0B89FBB69C6DBFE700C5A96D30FD9F5C8BB82C96888B1F77ADE710BFD401B6BFC870A10786CD454D4B3C57F229C9B00398B636598C1561B768777D1D8D0BD8A2D03F1B1D11FDC5319050E395DDDB6A16357CA67714B7429A740299248FE859CE6EB3BEEC902E7544799A2F7A9C58E18BC47982A98505F1ECFD7776B57FFD583930187DBE81C814648D8EBA4AA7A995C5224F8FB0D16488FACE9454D19C68C3E2C5704149D5CFFBC0593BDAB357071CBFC66C213EAE5C5AAE1CF880EEFDEFC5425F0FDFCEBEAF97DE4F372796696DF9185BEBDAD64D4A727BFDF02851374FA1FEF668C37E74C26DBB8CE93BB3F06432F4778CB8C78A18D384F83FB6B499567BE5E71BF6618BB87FB64DB1B27026D2F97E4BFFEEE00D556585841A037F3394CC0FADE771826AC388BD8ED7C2318DB3645C360BB62708A574C346398D3BFB114593807C3229944330EBE9F59B8F910E319588CF02C110C5E4C82277558D1EB5532C8895BDCD78A5AC589A65981434EF671401EDDC105D9D142C8E9A0A32D19595B53FAEB054EE2B707F9CC24F62AA8242DE22D4E89D98FE9B04FE9A856D6E5D74E243E4C211B713CF9DCF69CACACBDFF08E76F78130FDC45561CDC2DA39EC740091F51CF1F8034EF9FCCA60EDBD5BD9234A086DC66CD4BD2FD598866F94CCB85FA7A451E5DBC55518B1E1D787227D897C8819935D1FADFF3AE5FF47333076ED876250C61166298507CEA6174E9BA2F6B5D6537D453954D9467E0EC063A85ED1A3481D3E57BE5B6DAEAB05A76217918DF49F5D49C7579BB4B4D0F21E11F3CE8F3D48A57C902E50817E0D7107B851638AE75C5ED7C3CEDEFF19D7A10496E6B52E8EFD2F96DD53A402B9228F3AB599A205FADE74050D8322D1D7ECBC26E274E792BFAF1E5595A411143EC10753C30EAD3AFE5BBBA260D54F045BE506913C939334C581784106EB009764855B4E53B5B773807D98F26E81CD39A5BA0FB84BEE526D380A38E51B31FB666679CADB2C46CEF426E0AA95A377C177DA8D1CF5089D5A5DB871D7EE1FCE8668BC37D90AB32E5BA7A050CFAB76D27F3E40797F3F5C2C7926DA143C77022B7CCE4085D3773A36838428AA0556402DD9EF775EAACB057DA7286D00E97F7838C07DA82A7B6514038C06B4B9742CDF3DF34803BE5B15FFA0903C88D7F76BC6F8FACD19130DB6FDF0E64D59E47BCC1C4AF325639178E2FF54055C4BE1BA31335336464F4DF1FD673FCD6803B50851D5BDAE74A5C61376E6F8014F2CD9A2A6A858982C80C1DB33E575D19F0FF08963D7DB83EAD5882E8B7A48D4FA7BDB547FDB4C8F00487411C7F8063F8C9F723C647345E81602FC59EE7F06C3DEFCFE80A212AC4F9EDF8796C0E1933AFE6F11F1AF9377E7CF4063EC6C4CAD222BE78791888D429F3E83B6ED4CEC7C3A044B5B881D8FD762FA0C4233383D400E2E27ACD039FBE827B9627EA71C7FE9D013EABC88E01FD33CC7C715A648D820C602964B3370D89ED86C47A98A8142FA36F522E045E68D7F48DA1714EE678AC7D7868F66D4C33BE194AAD9E5B1D4247D1C8AA09FF869CC0700CD0D23358CEE5CC8BA804D89338F01AA1D00A4AC1433806C4BDE5BCEEA4083DB76E55B3FAAFF9608BBA9793A2E2B4D17AA8194B434178EF8771FD56B746F66CF78527F4D64E0A459AF89917C45A01C407BB7D1D014CF84F3AC83059EC4D3CE1F1B02246323D76C8F34921BA2CAED27E266159BE5BDE24F27FBA7C9934D239FA7841B78985FF85E437279C4BB6C1178BF5C8F6345E306AFD2598D79D89B3B53AC268FD76E223B4BC2837802A5BB6BA490A5817859B1444436E16A4083CBD61A942E86342BB30C2001E68A0F4E88112AA9A69D9E0FA9F36A5048D8F68078EEE2ED41A562E0170779C7CCAB144E61752669D414711F237163070F6DA1A065A85A510A49C7A781E8BB57B014E26B7C02F17F27BAE76D94D36803D5009FC318D6A4D3D62FB25570BB337C1EBB2479C7EB5C618FAA19D2A2143ADA897D8A8A1C');
INSERT INTO "tree_runs" VALUES(1,29,X'E4E2138AA4B90787BE675FA8297B9F1045CEF462396387BCE38E763DC74F08A75F75CDFC1F7FB011EE1EE300C89395DCD31D09974BB3EBC070E46DA6F268B802920CF3A525120BB0C2E7FA715064414B3F369B8D0E0A3B71E835A194650077FA25ECAE7248BA39000F61C9E6A57F6206950873E9DF3D9780D8387E787BAE82A956AFA1C5C00BE376633749FEFA234CAB3085158E73FCEB36E6F9E55EB2803A069C19EAD34AB861F51639E0F6277E4719596C0960BADC8586F9EC44828DD9633212403885EF65B09605947A8197F28C2993FFBD4CD67594DBB7A9F7EB4F25F0FE9118CED41B9542039481556E429F5BE7E7BE972E87F90BE44D988E0CAAEFF2F530A37A46AF50173461F70AE69C09E43DBB8E0AE2DD5F1E182C28753684B36B0802F1751D9AF797A0E8DECEFB0C76C2098BD556F6F8FF4929602367643C0D3AB15B9B6D75B057ED1FE454568AF4CB0CA0518DE66095AB218F4B1F9140B459C9EB3781D66990AFD29E859A990B6CED6AA1D43759A7A7344AB0A5EF3164AE280A83387EA67577678488E26CF2A241E098CCC3CD4E9E4D3C45BE2A41D9A77074F3BB5F45B1F1E5432CFA3670C2D2D330B833DAE5CA76AAA38519C45CD664357EE66007568B96BFAE6332547CC7E41AF34F87FF93C6D691CC9E66922CD88432AA7592DF9E6F05832F55CCFE2E18282042AB2EC5498CDD0DACE6E5E7A0105C0E44D4B97F6B9FBB019D5B4ADB343E8F9B5F8067595BFB79E9E35F6BCA5B1B13AF6D33D79E275E0B807D8FEA273AD6807DC0821AAE9654F5913878695B1C4B3920986276A164E838F5983296A46A9D81237BBD9C7C8520AA8DE1B0D96C817E91612D2758EB53F278C90E579FFF9E7A99BF20A8B37B254A6CE542DFEA63EE59F13048D99104E5646DA78FBC7DD8058974ADD41617D193EA07A3132BC530B5ABC32E1D9A602DF5C69772A849701F28CA37B513E4CD49574B514CA7F83D5EEB96CE05F4CDF0DC0DD18D40D9A719742A47B3C36940CE3ED11A674A8B995493714892A1FAE369E1129FD216323C541970D84A40B716112E69019890FF73C25AEF8F4999AD5AB5AFED79429512AB9E4F1749802B1486BF4D2F07BF0B8062A3CE7E1C74A66E5A5E');
INSERT INTO "tree_runs" VALUES(2,14,X'45DEF48E1A23EF568B54BFA30B441FB4D06D95448EE18C427CE5C1EC6764E6B455C7C6908B0576F4A94058DFC9FFF93EE18EEBBDFC0263669419529ED245852A25284D92BDBE210ABD9BCD9B9D00FC57C000C933BEEF380288117A0D9945912BFC4E85211E8B7DEC467F86474B07D9B27FC475533ACEC37874A2413DF9F1804F3066CEB0B93E0B947E5EE133EFE129B36327ADAAD580A7272F1293CC5C6D9D82411F505D72B58DB972699E529459E2D5852A1BBA197C7FAC47E7B544C8EEF11426101C5B3BEB100C423EB65DD68DFA9934B9D745B2B0DC6DE6F11CE83C5F2D54D85E09E43D471B26373C3D3722E2B4A221DFCFB1303BE0F413F58887E3E2117E8AC8B36FF83AF48EEA5F58C2D384B7781CEEDB519A0210A3CE7160CE6D117F312C8B53A72A413BFFC1F6E1E3289A719333A618892861289130C99AACC151FBAA0811751890459B3CC4287BB0A044778A75BEDF1D8D1BD2589F973747E049B874B012BE0359CF043E2CA7AB4719EFB2CC4761C1596FEB0FB6B306AD3C686772662D153FC4C414EA855CEAAE982885BB59281824B0A17200B80EF8EF6A494280E5');
INSERT INTO "tree_runs" VALUES(3,7,X'14AB51965EBA49BAC56687E62433F42B1AB422B30FBC82AF5506C65EB5B0D3EE0666FFE258765B69BE3FBC3F62972047A6CB3528C47BEDAB7A85CE4F27BD5BADE4FD0CCDEF28B4FE42BF76A9982D531A7283DE4A03C629F77044EC4F8D01283BB1C46A592BEC628C07755F052311B8F434B568401BB289CEAB0C41ECEB2EF42DBAAC340C44290B3E8E5E26D9897190B49A7A306452B1D1941A1070ED8966AC26697B0A73452421AD5234179136CB38729AB18350E23596DA5D3566D600D0C908');
INSERT INTO "tree_runs" VALUES(4,3,X'B464C4447661F88B7028194C429A0C8E9B895C8B83FE6D2D48E5C433C1CAB7CE0C4DC061D1F91E48EACA76F013F7580266E48DE1F428AEB9B46BC4434BBD7A7A47E6E4D60085C902EDA867595656D42517C09AD4BBCD52CB33E42B91B9C02FE1');
INSERT INTO "tree_runs" VALUES(5,1,X'1E3D2EF7CFA0DB1A800608C08DCCAD8676B0686BD40DE58117888D759102563CEDA36251675CDE7745754EB3212D350686E08DFDC019F76604A0D9416050A095');
INSERT INTO "tree_runs" VALUES(6,0,X'B5B265F5661DFC7B2F5A24A50946AEEB71611F2B0C8D2AF4AB2C481F68C2F38E');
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
CREATE INDEX ix_chunks_order ON chunks (priority DESC, turn, first_job);
CREATE INDEX ix_batches_revises ON batches (revises) WHERE revises IS NOT NULL;
CREATE INDEX ix_results_margin_job_id ON results (margin, job_id);
CREATE INDEX ix_results_unsuccessful ON results (status, job_id) WHERE status <> 'succeeded';
CREATE INDEX ix_results_welfare_job_id ON results (welfare, job_id);
CREATE INDEX ix_results_not_prop ON results (job_id) WHERE NOT prop;
CREATE INDEX ix_results_not_propx ON results (job_id) WHERE NOT propx;
CREATE INDEX ix_results_not_avg_efx ON results (job_id) WHERE NOT avg_efx;
CREATE INDEX ix_results_not_propavg ON results (job_id) WHERE NOT propavg;
CREATE INDEX ix_results_not_propm ON results (job_id) WHERE NOT propm;
CREATE INDEX ix_results_not_prop1 ON results (job_id) WHERE NOT prop1;
CREATE INDEX ix_results_not_ef ON results (job_id) WHERE NOT ef;
CREATE INDEX ix_results_not_ef1 ON results (job_id) WHERE NOT ef1;
CREATE INDEX ix_results_not_efx ON results (job_id) WHERE NOT efx;
CREATE INDEX ix_results_guarantee ON results (guarantee, job_id) WHERE guarantee IS NOT NULL;
CREATE INDEX ix_results_preferred ON results (preferred, job_id) WHERE preferred IS NOT NULL;
CREATE INDEX ix_rounds_organiser_id ON rounds (organiser, id);
CREATE INDEX ix_rounds_state_id ON rounds (state, id);
CREATE TRIGGER batch_tags_frozen BEFORE UPDATE ON batch_tags FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in batch_tags is final'); END;
CREATE TRIGGER jobs_frozen BEFORE UPDATE ON jobs FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in jobs is final'); END;
CREATE TRIGGER job_agents_frozen BEFORE UPDATE ON job_agents FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in job_agents is final'); END;
CREATE TRIGGER certificates_frozen BEFORE UPDATE ON certificates FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in certificates is final'); END;
CREATE TRIGGER levels_frozen BEFORE UPDATE ON levels FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in levels is final'); END;
CREATE TRIGGER events_frozen BEFORE UPDATE ON events FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in events is final'); END;
CREATE TRIGGER events_kept BEFORE DELETE ON events FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in events is final'); END;
CREATE TRIGGER tree_runs_frozen BEFORE UPDATE ON tree_runs FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in tree_runs is final'); END;
CREATE TRIGGER tree_runs_kept BEFORE DELETE ON tree_runs FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in tree_runs is final'); END;
CREATE TRIGGER checkpoints_frozen BEFORE UPDATE ON checkpoints FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in checkpoints is final'); END;
CREATE TRIGGER checkpoints_kept BEFORE DELETE ON checkpoints FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in checkpoints is final'); END;
CREATE TRIGGER log_keys_frozen BEFORE UPDATE ON log_keys FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in log_keys is final'); END;
CREATE TRIGGER log_keys_kept BEFORE DELETE ON log_keys FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in log_keys is final'); END;
CREATE TRIGGER attempts_fixed BEFORE UPDATE OF id, first_job, last_job, worker, started_at ON attempts FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in attempts is final'); END;
CREATE TRIGGER attempts_frozen BEFORE UPDATE ON attempts FOR EACH ROW WHEN (OLD.ended_at IS NOT NULL) BEGIN SELECT RAISE(ABORT, 'this record in attempts is final'); END;
CREATE TRIGGER attempts_kept BEFORE DELETE ON attempts FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in attempts is final'); END;
CREATE TRIGGER event_groups_fixed BEFORE UPDATE OF id, kind, actor, at, batch_id, size ON event_groups FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in event_groups is final'); END;
CREATE TRIGGER event_groups_frozen BEFORE UPDATE ON event_groups FOR EACH ROW WHEN (OLD.position IS NOT NULL) BEGIN SELECT RAISE(ABORT, 'this record in event_groups is final'); END;
CREATE TRIGGER event_groups_kept BEFORE DELETE ON event_groups FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in event_groups is final'); END;
CREATE TRIGGER tokens_fixed BEFORE UPDATE OF sha256, name, role, created_at ON tokens FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in tokens is final'); END;
CREATE TRIGGER tokens_frozen BEFORE UPDATE ON tokens FOR EACH ROW WHEN (OLD.revoked_at IS NOT NULL) BEGIN SELECT RAISE(ABORT, 'this record in tokens is final'); END;
CREATE TRIGGER tokens_kept BEFORE DELETE ON tokens FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in tokens is final'); END;
CREATE TRIGGER batch_labels_frozen BEFORE UPDATE ON batch_labels FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in batch_labels is final'); END;
CREATE TRIGGER job_names_frozen BEFORE UPDATE ON job_names FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in job_names is final'); END;
CREATE TRIGGER batches_chosen BEFORE UPDATE OF choices, revises ON batches FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in batches is final'); END;
CREATE TRIGGER results_frozen BEFORE UPDATE ON results FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in results is final'); END;
CREATE TRIGGER receipts_frozen BEFORE UPDATE ON receipts FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in receipts is final'); END;
CREATE TRIGGER jobs_kept BEFORE DELETE ON jobs FOR EACH ROW WHEN (NOT EXISTS (SELECT 1 FROM events WHERE job_id = OLD.id AND (SELECT kind FROM event_groups WHERE id = group_id) = 'erased')) BEGIN SELECT RAISE(ABORT, 'this record in jobs is final'); END;
CREATE TRIGGER job_agents_kept BEFORE DELETE ON job_agents FOR EACH ROW WHEN (NOT EXISTS (SELECT 1 FROM events WHERE job_id = OLD.job_id AND (SELECT kind FROM event_groups WHERE id = group_id) = 'erased')) BEGIN SELECT RAISE(ABORT, 'this record in job_agents is final'); END;
CREATE TRIGGER job_names_kept BEFORE DELETE ON job_names FOR EACH ROW WHEN (NOT EXISTS (SELECT 1 FROM events WHERE job_id = OLD.job_id AND (SELECT kind FROM event_groups WHERE id = group_id) = 'erased')) BEGIN SELECT RAISE(ABORT, 'this record in job_names is final'); END;
CREATE TRIGGER results_kept BEFORE DELETE ON results FOR EACH ROW WHEN (OLD.status = 'succeeded' AND NOT EXISTS (SELECT 1 FROM events WHERE job_id = OLD.job_id AND (SELECT kind FROM event_groups WHERE id = group_id) = 'erased')) BEGIN SELECT RAISE(ABORT, 'this record in results is final'); END;
CREATE TRIGGER certificates_kept BEFORE DELETE ON certificates FOR EACH ROW WHEN (NOT EXISTS (SELECT 1 FROM events WHERE job_id = OLD.job_id AND (SELECT kind FROM event_groups WHERE id = group_id) = 'erased')) BEGIN SELECT RAISE(ABORT, 'this record in certificates is final'); END;
CREATE TRIGGER levels_kept BEFORE DELETE ON levels FOR EACH ROW WHEN (NOT EXISTS (SELECT 1 FROM events WHERE job_id = OLD.job_id AND (SELECT kind FROM event_groups WHERE id = group_id) = 'erased')) BEGIN SELECT RAISE(ABORT, 'this record in levels is final'); END;
CREATE TRIGGER receipts_kept BEFORE DELETE ON receipts FOR EACH ROW WHEN (NOT EXISTS (SELECT 1 FROM events WHERE job_id = OLD.job_id AND (SELECT kind FROM event_groups WHERE id = group_id) = 'erased')) BEGIN SELECT RAISE(ABORT, 'this record in receipts is final'); END;
CREATE TRIGGER batches_kept BEFORE DELETE ON batches FOR EACH ROW WHEN (NOT EXISTS (SELECT 1 FROM event_groups WHERE batch_id = OLD.id AND kind || '' = 'batch_erased')) BEGIN SELECT RAISE(ABORT, 'this record in batches is final'); END;
CREATE TRIGGER batch_tags_kept BEFORE DELETE ON batch_tags FOR EACH ROW WHEN (NOT EXISTS (SELECT 1 FROM event_groups WHERE batch_id = OLD.batch_id AND kind || '' = 'batch_erased')) BEGIN SELECT RAISE(ABORT, 'this record in batch_tags is final'); END;
CREATE TRIGGER batch_labels_kept BEFORE DELETE ON batch_labels FOR EACH ROW WHEN (NOT EXISTS (SELECT 1 FROM event_groups WHERE batch_id = OLD.batch_id AND kind || '' = 'batch_erased')) BEGIN SELECT RAISE(ABORT, 'this record in batch_labels is final'); END;
CREATE TRIGGER batches_fixed BEFORE UPDATE OF id, first_job, size, submitted_by, submitted_at, method, refine, time_limit, priority, content_sha256, rejected, problems ON batches FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in batches is final'); END;
CREATE TRIGGER batches_keyed BEFORE UPDATE OF idempotency_key ON batches FOR EACH ROW WHEN (NEW.idempotency_key IS NOT NULL OR NEW.erased <= OLD.erased) BEGIN SELECT RAISE(ABORT, 'this record in batches is final'); END;
CREATE TRIGGER rounds_kept BEFORE DELETE ON rounds FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in rounds is final'); END;
CREATE TRIGGER rounds_fixed BEFORE UPDATE OF id, organiser, submitter, opened_at ON rounds FOR EACH ROW WHEN (TRUE) BEGIN SELECT RAISE(ABORT, 'this record in rounds is final'); END;
CREATE TRIGGER rounds_planned BEFORE UPDATE OF plan, seed, salt ON rounds FOR EACH ROW WHEN (NEW.state <> 'erased') BEGIN SELECT RAISE(ABORT, 'this record in rounds is final'); END;
CREATE TRIGGER rounds_ended BEFORE UPDATE ON rounds FOR EACH ROW WHEN (OLD.state <> 'open' AND NEW.state <> 'erased') BEGIN SELECT RAISE(ABORT, 'this record in rounds is final'); END;
CREATE TRIGGER seats_frozen BEFORE UPDATE ON seats FOR EACH ROW WHEN ((SELECT state FROM rounds WHERE id = OLD.round_id) <> 'open') BEGIN SELECT RAISE(ABORT, 'this record in seats is final'); END;
CREATE TRIGGER seats_kept BEFORE DELETE ON seats FOR EACH ROW WHEN ((SELECT state FROM rounds WHERE id = OLD.round_id) <> 'erased') BEGIN SELECT RAISE(ABORT, 'this record in seats is final'); END;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('event_groups',106);
INSERT INTO "sqlite_sequence" VALUES('attempts',19);
COMMIT;

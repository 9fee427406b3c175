create table legacy (text varchar(20));
insert into legacy values ('from flyway');

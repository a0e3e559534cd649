create table items (name varchar(40) primary key);

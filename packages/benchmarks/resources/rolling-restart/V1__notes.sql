create table notes (
  author text not null,
  number integer not null,
  primary key (author, number)
);

create table comments (
  id integer primary key autoincrement,
  article_id uuid not null references articles (id) on delete cascade,
  author_id uuid not null references users (id) on delete cascade,
  body text not null,
  created_at timestamptz not null
);
create index comments_by_article on comments (article_id);

create table articles (
  id uuid primary key,
  slug text not null unique,
  author_id uuid not null references users (id) on delete cascade,
  title text not null,
  description text not null,
  body text not null,
  created_at timestamptz not null,
  updated_at timestamptz not null
);
create index articles_by_age on articles (created_at);
create index articles_by_author on articles (author_id, created_at);

create table article_tags (
  article_id uuid not null references articles (id) on delete cascade,
  tag text not null,
  primary key (article_id, tag)
);
create index article_tags_by_tag on article_tags (tag);

create table favorites (
  article_id uuid not null references articles (id) on delete cascade,
  user_id uuid not null references users (id) on delete cascade,
  primary key (article_id, user_id)
);
create index favorites_by_user on favorites (user_id);

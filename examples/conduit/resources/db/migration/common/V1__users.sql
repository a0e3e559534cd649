create table users (
  id uuid primary key,
  email text not null unique,
  username text not null unique,
  password_hash text not null,
  bio text,
  image text
);

create table follows (
  follower_id uuid not null references users (id) on delete cascade,
  followed_id uuid not null references users (id) on delete cascade,
  primary key (follower_id, followed_id)
);

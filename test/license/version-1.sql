-- A database as version 1 left it. Every later server must open this, so it never changes.
CREATE TABLE migrations (version integer PRIMARY KEY);
CREATE TABLE secrets (name text PRIMARY KEY, value text NOT NULL);
CREATE TABLE applications (
  id text PRIMARY KEY, products text[] NOT NULL, checkout_url text,
  created_at timestamptz NOT NULL DEFAULT now());
CREATE TABLE licenses (
  key uuid PRIMARY KEY, application_id text NOT NULL REFERENCES applications,
  product_id text NOT NULL, expires_at timestamptz, revoked_at timestamptz, device text,
  activated_at timestamptz, created_at timestamptz NOT NULL DEFAULT now());
CREATE INDEX ON licenses (created_at, key);
CREATE TABLE last_requests (
  license_key uuid REFERENCES licenses, device text, sequence bigint NOT NULL,
  action text NOT NULL, PRIMARY KEY (license_key, device));
CREATE TABLE purchases (
  code text PRIMARY KEY, application_id text NOT NULL REFERENCES applications,
  product_id text NOT NULL, license_key uuid REFERENCES licenses,
  expires_at timestamptz NOT NULL, keep_until timestamptz NOT NULL);
CREATE INDEX ON purchases (keep_until);

INSERT INTO migrations VALUES (1);
INSERT INTO applications VALUES ('atlas', '{core}');
INSERT INTO licenses VALUES ('1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed', 'atlas', 'core');
INSERT INTO purchases
  VALUES ('paid', 'atlas', 'core', '1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed', '2999-01-01', '2999-01-01');

-- Run once in an empty database, then set each role's password with \password in psql.

CREATE TABLE checkins (
    host    text        NOT NULL,
    time    timestamptz NOT NULL,
    in_use  boolean     NOT NULL,
    details text,
    -- A check-in that is sent twice is stored once.
    PRIMARY KEY (host, time)
);
CREATE INDEX ON checkins (time);

-- Every machine has this role's password, so it can add rows and do nothing else.
CREATE ROLE seatcast_writer LOGIN;
GRANT INSERT ON checkins TO seatcast_writer;

CREATE ROLE seatcast_reader LOGIN;
GRANT SELECT ON checkins TO seatcast_reader;

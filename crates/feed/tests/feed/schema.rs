use std::{env, fs};

#[test]
fn the_published_schema_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../public/feed.schema.json");
    let schema = schemars::schema_for!(seatcast_feed::Feed);
    let current = serde_json::to_string_pretty(&schema).unwrap() + "\n";
    if env::var_os("UPDATE_SCHEMA").is_some() {
        fs::write(path, &current).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap().replace("\r\n", "\n") == current,
        "public/feed.schema.json is out of date; run `UPDATE_SCHEMA=1 cargo test -p seatcast-feed`"
    );
}

//! `seatcast demo` for a checkout, with the site in `pkg/dist`.

use clap::Parser;
use seatcast_preview::server::Address;
use seatcast_preview::{Built, demo};

#[derive(Parser)]
struct Args {
    #[command(flatten)]
    address: Address,
}

fn main() -> anyhow::Result<()> {
    demo::run(&Args::parse().address, Built::Folder("pkg/dist".into()))
}

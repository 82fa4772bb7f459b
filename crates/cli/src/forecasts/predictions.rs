//! Forecasts as CSV, the same from `forecast` and from `backtest`.

use std::io::Write;

use anyhow::Result;
use seatcast_feed::Timestamp;
use seatcast_forecast::{Distribution, ReportStep};
use seatcast_table::spreadsheet_text;

const COLUMNS: [&str; 11] =
    ["room", "origin", "horizon", "mean", "q05", "q10", "q25", "q50", "q75", "q90", "q95"];

pub struct Predictions<W: Write>(csv::Writer<W>);

impl<W: Write> Predictions<W> {
    pub fn new(out: W) -> Result<Self> {
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(COLUMNS)?;
        Ok(Self(writer))
    }

    pub fn row(
        &mut self,
        room: &str,
        origin: Timestamp,
        time: Timestamp,
        forecast: &Distribution,
    ) -> Result<()> {
        let step = ReportStep::new(time, forecast);
        let quantiles = [step.q05, step.q10, step.q25, step.q50, step.q75, step.q90, step.q95];
        let minutes = (time - origin) / 60;
        Ok(self.0.serialize((spreadsheet_text(room), origin, minutes, step.mean, quantiles))?)
    }

    pub fn finish(mut self) -> Result<()> {
        Ok(self.0.flush()?)
    }
}

//! What the rows of every shape are read with.

use seatcast_table::Row;

use crate::log::Log;
use crate::notes::Fault;
use crate::options::ReadOptions;
use crate::tables::numbers::Numbers;
use crate::tables::shape::Shape;
use crate::tables::times::Times;

pub struct Context<'a> {
    pub shape: &'a Shape,
    pub options: &'a ReadOptions<'a>,
    pub log: &'a mut Log,
    pub times: Times<'a>,
    pub numbers: Numbers<'a>,
    /// The machine that the file is named for, if rows do not name one.
    pub own_machine: &'a str,
    /// Times in the repeated hour whose pass had to be assumed.
    pub assumed: usize,
}

impl Context<'_> {
    /// The room that a row names, or else the one of `--room`.
    pub fn room(&mut self, row: &Row) -> Result<Option<usize>, Fault> {
        self.room_called(row, self.shape.room.map_or("", |column| row.get(column)))
    }

    /// A room of the row's building.
    pub fn room_called(&mut self, row: &Row, name: &str) -> Result<Option<usize>, Fault> {
        match (self.shape.building.map_or("", |column| row.get(column)), name) {
            ("", "") => {
                self.options.settings.room.as_deref().map(|name| self.log.room(name)).transpose()
            }
            ("", name) | (name, "") => self.log.room(name).map(Some),
            (building, name) => self.log.room(&format!("{building}, {name}")).map(Some),
        }
    }

    /// The room of a row of counts. Only a table with no column of rooms may leave it open.
    pub fn counted_room(&mut self, row: &Row) -> Result<Option<usize>, Fault> {
        match self.room(row)? {
            None if self.shape.room.is_some() => Err(Fault::Skip("it names no room".into())),
            room => Ok(room),
        }
    }
}

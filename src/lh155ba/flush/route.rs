//! Choosing the cheapest way to write what changed.

use super::{
    DotPlan, Frames, Known, Pointer, State,
    changes::{Search, Window},
    price::{ColumnPrice, RowPrice},
    scroll,
    walk::{ColumnWalk, RowWalk, WholeWalk},
};
use crate::{
    bus::{Packet, Progress},
    lh155ba::frame::LineSet,
};

/// A change of up to this many lines always goes along the rows. Pricing the columns would take more
/// time than it could save.
const FEW_LINES: usize = 2;

/// A change of up to this many bytes is sent without a search for scrolling, because the search takes
/// longer than sending them.
const SMALL_CHANGE: usize = 16;

/// The bytes that it takes to move the start line.
const START_LINE_COST: usize = 2;

#[derive(Clone, Debug)]
enum Walk {
    Rows(RowWalk),
    Columns(ColumnWalk),
    Everything(WholeWalk),
}

/// The order in which the changed bytes are written, and how far that has come.
#[derive(Clone, Debug)]
pub struct Route {
    /// In bus bytes.
    cost: usize,
    search: Search,
    walk: Walk,
}

impl Route {
    /// It is all zeros, as `Buffers` must be.
    pub const NONE: Self =
        Self::along_rows(Search { lines: LineSet::NONE, window: Window { first: 0, height: 0 } });

    const fn along_rows(search: Search) -> Self {
        Self { cost: 0, search, walk: Walk::Rows(RowWalk::START) }
    }

    /// Prices both directions, and takes the cheaper.
    fn cheapest(search: &Search, frames: &Frames) -> Self {
        let mut by_rows = RowPrice::new(frames.pointer);
        let mut by_columns = ColumnPrice::new(frames.pointer);
        let mut changed = LineSet::NONE;
        let mut next_line = 0;
        while let Some(change) = search.first_from(next_line, frames) {
            by_rows.add(frames.ram_line(change.line), change.columns);
            by_columns.add(change);
            changed.insert(change.line);
            next_line = change.line + 1;
        }

        let search = Search { lines: changed, ..*search };
        if by_columns.total() < by_rows.total() {
            let walk = Walk::Columns(ColumnWalk::new(by_columns.columns));
            Self { cost: by_columns.total(), search, walk }
        } else {
            Self { cost: by_rows.total(), search, walk: Walk::Rows(RowWalk::START) }
        }
    }

    /// If the picture has scrolled, moves its start in RAM to match, provided that this saves bytes.
    fn follow_a_scroll(&mut self, frames: &mut Frames) {
        let Some(base) = scroll::likely_base(frames) else { return };
        let old_base = core::mem::replace(&mut frames.base, base);
        let moved = Self::cheapest(&Search { lines: LineSet::ALL, ..self.search }, frames);
        if moved.cost + START_LINE_COST < self.cost {
            *self = moved;
        } else {
            frames.base = old_base;
        }
    }
}

/// Writes the bytes in which the picture differs from the copy of RAM.
///
/// The copy is updated as the bytes are put into packets. If the flush then fails, the next flush
/// ignores the copy and rewrites everything.
pub struct ChangedDots<'a> {
    pub route: &'a mut Route,
    pub frames: &'a mut Frames,
}

impl DotPlan for ChangedDots<'_> {
    /// Chooses the route and the start line.
    fn begin(&mut self, state: &mut State) {
        let Self { route, frames } = self;
        let touched = core::mem::replace(&mut frames.touched, LineSet::NONE);
        let mut search = Search { lines: touched, window: state.window() };
        if state.known < Known::Everything {
            // On small glass, the lines outside the glass are not kept up to date. A scroll may have
            // moved such lines onto the glass.
            search.lines = LineSet::ALL;
        }
        if state.known < Known::Registers {
            frames.pointer = Pointer::UNKNOWN;
        }

        if state.known < Known::RamOnly {
            route.walk = Walk::Everything(WholeWalk::START);
        } else if search.lines.len() <= FEW_LINES {
            **route = Route::along_rows(search);
        } else {
            **route = Route::cheapest(&search, frames);
            if route.cost > SMALL_CHANGE {
                route.follow_a_scroll(frames);
            }
        }
        state.place_picture(frames.base);
    }

    fn fill(&mut self, packet: &mut Packet) -> Progress {
        match &mut self.route.walk {
            Walk::Rows(walk) => walk.fill(&self.route.search, self.frames, packet),
            Walk::Everything(walk) => walk.fill(self.frames, packet),
            Walk::Columns(walk) => walk.fill(&self.route.search, self.frames, packet),
        }
    }

    fn forget_pointer(&mut self) {
        self.frames.pointer = Pointer::UNKNOWN;
    }
}

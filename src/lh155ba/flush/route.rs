//! Choosing the cheapest way to write what changed.

use super::{
    Buffers, DotPlan, Known, Pointer, State,
    changes::{Search, Window},
    price::{ColumnPrice, RowPrice},
    scroll,
    walk::{ColumnWalk, RowWalk},
};
use crate::{
    bus::{Packet, Progress},
    lh155ba::frame::LineSet,
};

/// Up to this many lines go along the rows, because columns would save less time than it takes to
/// price them.
const FEW_LINES: usize = 2;

/// Up to this many bytes are sent without a search for a scroll, which takes longer than they do.
const SMALL_CHANGE: usize = 16;

/// The bytes that it takes to move the start line.
const START_LINE_COST: usize = 2;

enum Walk {
    Rows(RowWalk),
    Columns(ColumnWalk),
}

/// A way through the changes.
struct Route {
    /// In bus bytes.
    cost: usize,
    search: Search,
    walk: Walk,
}

impl Route {
    /// Prices both directions, and takes the cheaper.
    fn cheapest(search: &Search, buffers: &Buffers) -> Self {
        let mut by_rows = RowPrice::new(buffers.pointer);
        let mut by_columns = ColumnPrice::new(buffers.pointer);
        let mut changed = LineSet::NONE;
        let mut next_line = 0;
        while let Some(change) = search.first_from(next_line, buffers) {
            by_rows.add(buffers.ram_line(change.line), change.columns);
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

    /// Moves the picture to another place in RAM if it has scrolled there, and that saves bytes.
    fn follow_a_scroll(&mut self, buffers: &mut Buffers) {
        let Some(base) = scroll::likely_base(buffers) else { return };
        let old_base = core::mem::replace(&mut buffers.base, base);
        let moved = Self::cheapest(&Search { lines: LineSet::ALL, ..self.search }, buffers);
        if moved.cost + START_LINE_COST < self.cost {
            *self = moved;
        } else {
            buffers.base = old_base;
        }
    }
}

/// Writes the bytes in which the picture differs from the copy of RAM.
///
/// The copy is updated along the way. If the flush then fails, the next one distrusts all of it.
pub struct ChangedDots<'a> {
    route: Route,
    buffers: &'a mut Buffers,
}

impl<'a> ChangedDots<'a> {
    /// Chooses the route and the start line.
    pub fn new(state: &mut State, buffers: &'a mut Buffers) -> Self {
        let touched = core::mem::replace(&mut buffers.touched, LineSet::NONE);
        let mut search = Search { lines: touched, window: state.window() };
        if state.known < Known::Everything {
            // Lines that were off small glass, and so left stale in RAM, may have scrolled onto it.
            search.lines = LineSet::ALL;
        }
        if state.known < Known::Registers {
            buffers.pointer = Pointer::UNKNOWN;
        }
        if state.known < Known::RamOnly {
            search.window = Window::FULL;
            buffers.distrust_ram();
        }

        let mut route = if search.lines.len() <= FEW_LINES {
            Route { cost: 0, search, walk: Walk::Rows(RowWalk::START) }
        } else {
            Route::cheapest(&search, buffers)
        };
        if route.cost > SMALL_CHANGE && state.known >= Known::RamOnly {
            route.follow_a_scroll(buffers);
        }
        state.place_picture(buffers.base);
        Self { route, buffers }
    }
}

impl DotPlan for ChangedDots<'_> {
    fn fill(&mut self, packet: &mut Packet) -> Progress {
        match &mut self.route.walk {
            Walk::Rows(walk) => walk.fill(&self.route.search, self.buffers, packet),
            Walk::Columns(walk) => walk.fill(&self.route.search, self.buffers, packet),
        }
    }

    fn forget_pointer(&mut self) {
        self.buffers.pointer = Pointer::UNKNOWN;
    }
}

//! Takes over the terminal, reads its keys, and gives it back however the program ends.

use core::{
    sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
    time::Duration,
};
use std::{
    boxed::Box,
    io::{self, IsTerminal},
    panic,
    sync::{Arc, LazyLock, Once, mpsc},
    thread,
};

use crossterm::{
    cursor,
    event::{self, Event, KeyCode, KeyEventKind, KeyModifiers},
    execute,
    style::ResetColor,
    terminal,
};
use signal_hook::{
    consts::{SIGINT, SIGTERM},
    flag,
    low_level::emulate_default_handler,
};

use super::Key;

/// How soon the reader notices a signal, or that it should end.
const POLL_PERIOD: Duration = Duration::from_millis(30);

static IS_FREE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(AtomicBool::new(true)));
/// The number of a signal that came while the terminal was taken, or zero.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// The terminal in raw mode, on its alternate screen.
#[derive(Debug)]
pub struct TakenTerminal {
    keys: mpsc::Receiver<Key>,
    reader: Option<thread::JoinHandle<io::Result<()>>>,
}

impl TakenTerminal {
    pub fn take() -> io::Result<Self> {
        if !io::stdout().is_terminal() {
            return Err(io::Error::other(
                "the viewer needs a terminal, but the standard output is a file or a pipe",
            ));
        }
        watch_for_the_end();
        if !IS_FREE.swap(false, SeqCst) {
            return Err(io::Error::other("another viewer already has the terminal"));
        }
        let (sender, keys) = mpsc::channel();
        // From here on, an error drops this and so restores the terminal.
        let mut taken = Self { keys, reader: None };
        terminal::enable_raw_mode()?;
        execute!(
            io::stdout(),
            terminal::EnterAlternateScreen,
            terminal::DisableLineWrap,
            cursor::Hide
        )?;
        taken.reader = Some(thread::Builder::new().spawn(move || read_keys(&sender))?);
        Ok(taken)
    }

    /// Whether it still has the terminal, which a panic in any thread gives back.
    pub fn is_usable(&self) -> bool {
        !IS_FREE.load(SeqCst) && self.reader.as_ref().is_some_and(|reader| !reader.is_finished())
    }

    pub fn key(&self) -> Option<Key> {
        self.keys.try_recv().ok()
    }
}

impl Drop for TakenTerminal {
    fn drop(&mut self) {
        restore();
        let _ = self.reader.take().map(thread::JoinHandle::join);
    }
}

fn restore() {
    if !IS_FREE.swap(true, SeqCst) {
        // If the terminal has gone, there is nothing to restore.
        let _ = execute!(
            io::stdout(),
            ResetColor,
            cursor::Show,
            terminal::EnableLineWrap,
            terminal::LeaveAlternateScreen
        );
        let _ = terminal::disable_raw_mode();
    }
}

fn watch_for_the_end() {
    static INSTALL: Once = Once::new();
    INSTALL.call_once(|| {
        // The terminal is restored first, because the alternate screen would take the message with it.
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            restore();
            report(info);
        }));
        for signal in [SIGINT, SIGTERM] {
            // Without these handlers, a signal still ends the program.
            let _ = flag::register_conditional_default(signal, IS_FREE.clone())
                .and_then(|_| flag::register_usize(signal, SIGNAL.clone(), signal as usize));
        }
    });
}

/// This has its own thread, so that Ctrl-C also ends a program that hangs. Raw mode sends no signal for it.
fn read_keys(keys: &mpsc::Sender<Key>) -> io::Result<()> {
    while !IS_FREE.load(SeqCst) {
        if event::poll(POLL_PERIOD)?
            && let Event::Key(event) = event::read()?
            && event.kind != KeyEventKind::Release
        {
            if event.modifiers != KeyModifiers::CONTROL {
                let _ = key_of(event.code).map(|key| keys.send(key));
            } else if event.code == KeyCode::Char('c') {
                SIGNAL.store(SIGINT as usize, SeqCst);
            }
        }
        if let signal @ 1.. = SIGNAL.load(SeqCst) {
            // While this is held, no frame can be drawn onto the restored screen.
            let _output = io::stdout().lock();
            restore();
            emulate_default_handler(signal as i32)?;
        }
    }
    Ok(())
}

fn key_of(code: KeyCode) -> Option<Key> {
    Some(match code {
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::Enter => Key::Enter,
        KeyCode::Esc => Key::Escape,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Tab => Key::Tab,
        KeyCode::Char(character) => Key::Char(character),
        _ => return None,
    })
}

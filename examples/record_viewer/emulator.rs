//! A program in a pseudo-terminal, whose screen is read back by a terminal emulator.

use std::{
    error::Error,
    io::{Read, Write},
    sync::mpsc,
    time::{Duration, Instant},
};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize};

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

pub struct Emulator {
    pub child: Box<dyn Child + Send + Sync>,
    /// The terminal stays open as long as this does. Only the tests use it for more.
    #[allow(dead_code)]
    pub pty: Box<dyn MasterPty + Send>,
    pub parser: vt100::Parser,
    input: Box<dyn Write + Send>,
    output: mpsc::Receiver<Vec<u8>>,
}

impl Emulator {
    pub fn start(command: CommandBuilder, cols: u16, rows: u16) -> Outcome<Self> {
        let pair = portable_pty::native_pty_system().openpty(PtySize {
            rows,
            cols,
            ..PtySize::default()
        })?;
        let child = pair.slave.spawn_command(command)?;
        let (mut reader, input) = (pair.master.try_clone_reader()?, pair.master.take_writer()?);
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut buffer) {
                let _ = sender.send(buffer[..length].to_vec());
            }
        });
        Ok(Self {
            child,
            pty: pair.master,
            parser: vt100::Parser::new(rows.try_into()?, cols.try_into()?, 0),
            input,
            output,
        })
    }

    pub fn press(&mut self, keys: &str) -> Outcome {
        Ok(self.input.write_all(keys.as_bytes())?)
    }

    /// Takes what the program prints for some time, and returns the number of bytes.
    pub fn watch(&mut self, time: Duration) -> usize {
        let (end, mut count) = (Instant::now() + time, 0);
        while let Ok(bytes) =
            self.output.recv_timeout(end.saturating_duration_since(Instant::now()))
        {
            self.parser.process(&bytes);
            count += bytes.len();
        }
        count
    }

    pub fn wait_for(&mut self, is_there: impl Fn(&vt100::Screen) -> bool) -> Outcome {
        let start = Instant::now();
        while !is_there(self.parser.screen()) {
            if start.elapsed() > Duration::from_secs(60) {
                return Err(
                    format!("the screen stays at:\n{}", self.parser.screen().contents()).into()
                );
            }
            self.watch(Duration::from_millis(20));
        }
        Ok(())
    }
}

impl Drop for Emulator {
    fn drop(&mut self) {
        let _ = self.child.kill();
    }
}

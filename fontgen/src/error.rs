use std::{fmt::Display, ops::Range, path::Path};

use miette::{Diagnostic, NamedSource, SourceSpan};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// What went wrong, in which file, and how to fix it.
#[derive(Debug, thiserror::Error, Diagnostic)]
#[error(transparent)]
#[diagnostic(transparent)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, thiserror::Error, Diagnostic)]
#[error("{}{message}", file.as_ref().map(|file| format!("{file}: ")).unwrap_or_default())]
struct Details {
    file: Option<String>,
    message: String,
    blame: Blame,
    #[source_code]
    text: Option<NamedSource<String>>,
    #[label("here")]
    span: Option<SourceSpan>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Blame {
    Usage,
    Input,
}

impl Error {
    pub(crate) fn new(message: impl Display) -> Self {
        let message = message.to_string();
        Self(Box::new(Details { file: None, message, blame: Blame::Input, text: None, span: None }))
    }

    /// An error for flags that cannot be used together.
    pub(crate) fn usage(message: impl Display) -> Self {
        let mut error = Self::new(message);
        error.0.blame = Blame::Usage;
        error
    }

    pub(crate) fn copy(&self) -> Self {
        Self(self.0.clone())
    }

    pub(crate) fn with_advice(mut self, advice: impl Display) -> Self {
        self.0.message += &format!("\n{advice}");
        self
    }

    pub(crate) fn unreadable(error: std::io::Error) -> Self {
        Self::new(format!("cannot read it: {error}"))
    }

    /// Adds the file's name, unless the error already names a file.
    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        self.0.file.get_or_insert_with(|| path.display().to_string());
        self
    }

    /// Attaches the part of a manifest that caused the error.
    pub(crate) fn at(mut self, path: &Path, text: &str, span: Range<usize>) -> Self {
        let line = text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1;
        self.0.message = self.to_string();
        self.0.file = Some(format!("{}, line {line}", path.display()));
        self.0.blame = Blame::Input;
        // The source is not shown if a line is very long or holds terminal escapes.
        if text.lines().all(|line| line.len() < 2_000 && !line.contains('\x1b')) {
            self.0.text = Some(NamedSource::new(path.display().to_string(), text.to_owned()));
            self.0.span = Some(span.into());
        }
        self
    }

    pub(crate) fn exit_status(&self) -> u8 {
        match self.0.blame {
            Blame::Usage => 2,
            Blame::Input => 1,
        }
    }
}

/// Returns an [`Error`] made from a format string.
macro_rules! fail {
    ($($format:tt)*) => { return Err($crate::Error::new(format!($($format)*))) };
}
pub(crate) use fail;

use std::string::String;

/// The error is a message for the user, after which the status is 2.
pub type Outcome<T = ()> = Result<T, String>;

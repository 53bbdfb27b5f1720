// Only there is `long double` x87's format.
#[cfg(target_arch = "x86_64")]
mod gcc;
mod hardware;
mod text;

mod circuit;
mod hardware;
mod modes;
mod small;
mod x87;

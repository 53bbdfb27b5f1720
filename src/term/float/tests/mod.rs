mod circuit;
mod hardware;
mod small;
mod x87;

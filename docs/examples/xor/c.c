(x | y) & ~(x & y)

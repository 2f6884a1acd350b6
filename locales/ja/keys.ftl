key-low = 低圧
key-high = 高圧
key-extra-high = 特別高圧

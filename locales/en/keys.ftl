key-low = Low voltage
key-high = High voltage
key-extra-high = Extra-high voltage

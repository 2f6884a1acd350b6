key-low = Low voltage
key-high = High voltage
key-extra-high = Extra-high voltage
key-of-owner = {$name} ({$owner})
unit-yen = yen
unit-yen-per-kwh = yen/kWh
unit-yen-per-kilolitre = yen/kl
unit-yen-per-tonne = yen/t
key-from = First month
key-until = Last month
key-source = Source
key-unconfirmed = Why it is unconfirmed
key-confirmed = Confirmed values

## The settings.
key-logo = Logo
    .hint = A PNG, JPEG or SVG of up to 1 MiB
key-contact = Contact
    .hint = The desk's name, telephone number and hours, one to a line
key-notes = Notes on every notice
    .hint = Each line is one note
key-minus = Minus sign
key-sample = Mark every notice as a sample, to try things out
key-site-url = Address of the published site
    .hint = It starts with https://. Leave it blank if there is none yet.
key-order = Notices that the site lists first

no-last-month = {$month} の {$notice} は、前月の欄が－になります: {$cause}

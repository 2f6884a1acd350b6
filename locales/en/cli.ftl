nothing-to-compare = {$notice}: nothing to compare {$month} with in {$against}: {$why}
        {""}
list-the-templates = `nencho template` lists them; {$near}
error-line = error: {$problem}
warning-line = warning: {$problem}

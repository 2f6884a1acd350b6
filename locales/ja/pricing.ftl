crude = 原油
lng = LNG
coal = 石炭

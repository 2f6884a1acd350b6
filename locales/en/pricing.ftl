crude = crude
lng = lng
coal = coal

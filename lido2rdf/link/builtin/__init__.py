"""Links countries, towns and languages from built-in data, without the network."""

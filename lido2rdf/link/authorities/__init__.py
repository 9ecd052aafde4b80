"""Links persons, organisations and concepts to the files and endpoints that the user names."""

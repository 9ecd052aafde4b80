"""Does what needs the whole run: duplicates, references and shared resources."""

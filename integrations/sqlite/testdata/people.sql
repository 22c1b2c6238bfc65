-- people-v1.db was made by this script with the first release of the functions. Never make it again.
PRAGMA page_size = 512;
CREATE TABLE people (
  id INTEGER PRIMARY KEY,
  name,
  codes TEXT AS (phonetic_codes('doublemetaphone', name)) STORED
);
CREATE INDEX people_sound ON people (phonetic_encode('koeln', name));
CREATE INDEX people_readings ON people (phonetic_encode('daitchmokotoff', name), phonetic_codes('daitchmokotoff', name));
INSERT INTO people (name) VALUES ('Mayer'), ('Müller'), ('Meier'), ('Schwarz'), ('Шварц'), (''), (NULL), (12), (1.5);

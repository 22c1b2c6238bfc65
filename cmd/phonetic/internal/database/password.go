package database

import (
	"strconv"
	"strings"
)

// Redact returns location as a message may show it. Of a URL, of any scheme and however malformed, that is at most the
// user, the host and the path. Text with a setting such as password=x ends there.
func Redact(location string) string {
	scheme, rest, isURL := strings.Cut(location, "://")
	if !isURL {
		// A URL may have lost its scheme or a slash. A colon before a slash ends a scheme or a drive.
		if at := strings.LastIndexByte(location, '@'); at >= 0 {
			for i := range at {
				if location[i] == ':' && location[i+1] != '/' && location[i+1] != '\\' {
					return cutAtPassword(location[:i] + location[at:])
				}
			}
		}
		return cutAtPassword(location)
	}
	user := ""
	if at := strings.LastIndexByte(rest, '@'); at >= 0 {
		if strings.Contains(rest[:at], "?") { // The password may be on either side of the @.
			return scheme + "://..."
		}
		user, _, _ = strings.Cut(rest[:at], ":")
		user, rest = user+"@", rest[at+1:]
	}
	rest, _, _ = strings.Cut(rest, "?")
	hosts, _, _ := strings.Cut(rest, "/")
	for host := range strings.SplitSeq(hosts, ",") {
		// What is no port may be the password of a URL that lacks its @.
		if _, port, _ := strings.Cut(host[strings.LastIndexByte(host, ']')+1:], ":"); strings.Trim(port, "0123456789") != "" {
			rest = rest[:strings.IndexByte(rest, ':')] + ":..."
			break
		}
	}
	return cutAtPassword(scheme + "://" + user + rest)
}

func cutAtPassword(text string) string {
	const key = "password"
	for i := 0; i+len(key) <= len(text); i++ {
		if !strings.EqualFold(text[i:i+len(key)], key) {
			continue
		}
		if value, found := strings.CutPrefix(strings.TrimLeft(text[i+len(key):], " "), "="); found {
			return text[:len(text)-len(value)] + "..."
		}
	}
	return text
}

// Redactor returns what takes the passwords in a command's arguments out of a message that repeats them, plainly or in
// quotes. Any flag may be handed a URL by mistake.
func Redactor(args []string) *strings.Replacer {
	var pairs []string
	add := func(secret, shown string) {
		quoted := strconv.Quote(secret)
		pairs = append(pairs, secret, shown, quoted[1:len(quoted)-1], shown)
	}
	for _, arg := range args {
		if name, value, joined := strings.Cut(arg, "="); joined && strings.HasPrefix(name, "-") && !strings.Contains(name, ":") {
			arg = value
		}
		shown := Redact(arg)
		if shown == arg {
			continue
		}
		// A message may have only a part of the argument, as the folder of a path.
		if _, rest, isURL := strings.Cut(arg, "://"); isURL {
			_, shownRest, _ := strings.Cut(shown, "://")
			add(rest, shownRest)
			if colon, at := strings.IndexByte(rest, ':'), strings.LastIndexByte(rest, '@'); 0 <= colon && colon < at {
				add(rest[colon:at+1], "@")
			}
		} else {
			add(arg, shown)
		}
	}
	return strings.NewReplacer(pairs...)
}

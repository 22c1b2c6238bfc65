package record

import "slices"

// A Relation is a reason why two rows agree.
type Relation int

// The relations that the model tells apart.
const (
	RelationSame        Relation = iota // one person or organisation
	RelationHousehold                   // one surname and one home
	RelationTwins                       // and one date of birth too
	RelationParentChild                 // one home and one whole name, in two generations
	RelationNeighbours                  // one address or workplace, and no more
	RelationNamesakes                   // one name, as the branches of a company have
	RelationStrangers                   // whatever they share, they share by chance

	relations = int(RelationStrangers) // that have a share of their own
)

func (r Relation) String() string {
	words := [...]string{"the same", "household", "twins", "parent and child", "neighbours", "namesakes", "strangers"}
	if r < 0 || int(r) >= len(words) {
		return "unknown relation"
	}
	return words[r]
}

// A role is what a field says about relations.
type role string

const (
	roleGiven      role = "given name"
	roleSurname    role = "surname"
	roleBirth      role = "birth"
	roleName       role = "name" // of an organisation, in a table of those
	roleEmail      role = "email"
	roleIdentifier role = "identifier"
	roleTrait      role = "trait" // a sex or a generation
	roleHome       role = "home"
	roleTown       role = "town"
	rolePhone      role = "phone"
	roleOther      role = "other"
)

// A sharing is the chance that two rows stand for the same value, whatever slips were made in writing it down.
type sharing struct {
	chance float64
	trust  float64 // how many pairs the chance counts as; 0 if it defines the relation, and is not learned
}

// The occasions that have a sharing for each field.
const (
	inHousehold = iota
	amongNeighbours
	amongNamesakes
	afterMove
	occasions
)

var (
	never, always = sharing{0, 0}, sharing{1, 0}

	// sharings are the assumptions for each role, on each occasion.
	sharings = map[role][occasions]sharing{
		//            household   neighbours   namesakes    after a move
		roleGiven:      {never, never, always, always},
		roleSurname:    {always, never, always, always},
		roleBirth:      {never, never, never, always},
		roleName:       {never, never, always, always},
		roleEmail:      {{.1, 20}, {.002, 20}, never, always},
		roleIdentifier: {{.005, 200}, {.001, 200}, never, always},
		roleTrait:      {never, never, never, always},
		roleHome:       {always, always, never, never},
		roleTown:       {{.9, 20}, {.9, 20}, {.05, 20}, {.3, 20}},
		rolePhone:      {{.6, 20}, {.1, 20}, never, {.5, 20}},
		roleOther:      {{.3, 20}, {.2, 20}, {.1, 20}, {.8, 20}},
	}
)

// assignRoles gives the first name of each kind its role, unless it is a relative's.
func assignRoles(fields []*fieldModel) {
	first := func(r role, relative bool, kinds ...Kind) bool {
		at := slices.IndexFunc(fields, func(f *fieldModel) bool { return f.kind.is(kinds...) && f.relative == relative })
		if at >= 0 {
			fields[at].role = r
		}
		return at >= 0
	}
	person := func(relative bool) bool {
		given, surname := first(roleGiven, relative, KindGiven, KindName), first(roleSurname, relative, KindSurname)
		return given || surname
	}
	for _, f := range fields {
		switch f.kind {
		case KindEmail:
			f.role = roleEmail
		case KindIdentifier:
			f.role = roleIdentifier
		case KindSex, KindGeneration:
			f.role = roleTrait
		case KindAddress, KindHouseNumber, KindPostcode:
			f.role = roleHome
		case KindTown:
			f.role = roleTown
		case KindPhone:
			f.role = rolePhone
		default:
			f.role = roleOther
		}
	}
	first(roleBirth, false, KindBirthDate)
	if !person(false) && !first(roleName, false, KindCompany) {
		person(true)
	}
	if !slices.ContainsFunc(fields, func(f *fieldModel) bool { return f.role == roleSurname || f.role == roleName }) &&
		slices.ContainsFunc(fields, func(f *fieldModel) bool { return f.role == roleGiven && f.kind == KindGiven }) {
		first(roleSurname, true, KindSurname) // A child with none of its own has its parent's.
	}
}

// sharingsOf returns the assumptions for a field. An organisation takes its phone number along when it moves, and
// that tells it from a branch, which may well be nearby.
func (m *Model) sharingsOf(f *fieldModel) [occasions]sharing {
	s := sharings[f.role]
	switch {
	case !m.hasRole(roleName):
	case f.role == rolePhone:
		s[afterMove], s[amongNamesakes] = always, sharing{.1, 20}
	case f.role == roleTown || f.kind == KindPostcode:
		s[amongNamesakes] = sharing{.3, 20}
	}
	return s
}

// identifies reports whether f is the name or the birth of whom a row is about.
func (f *fieldModel) identifies() bool {
	return f.role == roleGiven || f.role == roleSurname || f.role == roleBirth || f.role == roleName
}

// sharedIn returns the chance that rows of a relation stand for one value of f, if nobody moved.
func (f *fieldModel) sharedIn(r Relation) float64 {
	switch {
	case r == RelationSame, r == RelationTwins && f.role == roleBirth, r == RelationParentChild && f.role == roleGiven:
		return 1
	case r == RelationNeighbours:
		return f.shared[amongNeighbours]
	case r == RelationNamesakes:
		return f.shared[amongNamesakes]
	}
	return f.shared[inHousehold]
}

func (m *Model) has(test func(*fieldModel) bool) bool { return slices.ContainsFunc(m.fields, test) }

func (m *Model) hasRole(roles ...role) bool {
	return m.has(func(f *fieldModel) bool { return slices.Contains(roles, f.role) })
}

// canTell reports whether the fields could tell a relation from being the same, and from being strangers.
func (m *Model) canTell(r Relation) bool {
	placed := m.hasRole(roleHome, roleTown, rolePhone)
	shares := placed || m.hasRole(roleOther) // which may be a home that was not recognised
	switch r {
	case RelationHousehold:
		return m.hasRole(roleGiven, roleBirth) && (shares || m.hasRole(roleEmail, roleIdentifier))
	case RelationTwins:
		return m.hasRole(roleGiven) && m.hasRole(roleBirth)
	case RelationParentChild:
		return m.hasRole(roleGiven) && (shares && m.hasRole(roleBirth, roleIdentifier) || m.has(func(f *fieldModel) bool { return f.kind == KindGeneration }))
	case RelationNeighbours:
		return m.hasRole(roleGiven, roleSurname, roleName) && m.hasRole(roleHome, rolePhone)
	case RelationNamesakes:
		return (m.hasRole(roleName) || m.hasRole(roleGiven) && m.hasRole(roleSurname)) && (placed || m.hasRole(roleBirth, roleIdentifier))
	}
	return true
}

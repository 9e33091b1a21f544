package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

const secondsInADay = 24 * 60 * 60

// stamp is a date, a time or both, taken apart. The order of the date's numbers may still be open.
type stamp struct {
	numbers   [3]int
	long      [3]bool // written with more than two digits, as only a year is
	count     int
	month     int  // if it is named
	separator rune // between the first two numbers

	clock  [3]float64
	fields int     // of the clock
	half   string  // "am" or "pm"
	offset float64 // of the zone, in seconds
}

// monthNames are in English, German, French, Spanish, Italian, Dutch and Portuguese. Any start of three letters or more will do.
var monthNames = [12]string{
	"january januar jänner janvier enero gennaio januari janeiro", "february februar février febrero febbraio februari fevereiro",
	"march märz mrz mars marzo maart mrt março", "april avril abril aprile", "may mai mayo maggio mei maio", "june juni juin junio giugno junho",
	"july juli juillet julio luglio julho", "august août agosto augustus", "september septembre septiembre settembre setembro",
	"october oktober octobre octubre ottobre outubro", "november novembre noviembre novembro", "december dezember décembre diciembre dicembre dezembro",
}

const (
	weekdays = " monday tuesday wednesday thursday friday saturday sunday"
	// fillers say nothing about the moment. The rows of a column are taken to be in one zone, unless they give offsets.
	fillers = " t z utc gmt st nd rd th of de at 年 月 日 년 월 일 "
)

func isMoment(cell string) bool {
	s, ok := scan(cell)
	return ok && (s.count == 0 || slices.ContainsFunc(orders, func(order string) bool { _, valid := s.day(order); return valid }))
}

// scan takes a cell apart, if it has the form of a date or a time.
func scan(cell string) (s stamp, ok bool) {
	const longest = 60
	if len(cell) > longest {
		return s, false
	}
	run := func(text string, in func(rune) bool) (head, rest string) {
		rest = strings.TrimLeftFunc(text, in)
		return text[:len(text)-len(rest)], rest
	}
	isDigit := func(c rune) bool { return c >= '0' && c <= '9' }
	for rest := strings.ToLower(narrow(cell)); rest != ""; {
		var token string
		switch c := rune(rest[0]); {
		case s.fields > 0 && (c == '+' || c == '-') && s.count > 0:
			token, rest = run(rest[1:], func(c rune) bool { return isDigit(c) || c == ':' })
			hours, minutes, _ := strings.Cut(token, ":")
			if len(hours) <= 2 { // +5, +05 or +5:30, and not +0530
				hours += (minutes + "00")[:2]
			}
			zone, err := strconv.Atoi(hours[:min(4, len(hours))])
			if s.offset = float64(zone/100*3600 + zone%100*60); err != nil {
				return s, false
			} else if c == '-' {
				s.offset = -s.offset
			}
		case isDigit(c):
			if token, rest = run(rest, isDigit); strings.HasPrefix(rest, ":") && s.fields == 0 {
				var more string
				more, rest = run(rest, func(c rune) bool { return isDigit(c) || c == ':' || c == '.' || c == ',' })
				ok = s.setClock(strings.TrimRight(token+more, ".,"))
			} else {
				ok = s.addNumber(token)
			}
			if !ok {
				return s, false
			}
		case strings.ContainsRune("-/., '", c):
			if rest = rest[1:]; s.count == 1 && s.separator == 0 {
				s.separator = c
			}
		case c == 'q' && len(rest) > 1 && rest[1] >= '1' && rest[1] <= '4' && s.month == 0:
			s.month, rest = 3*int(rest[1]-'1')+1, rest[2:]
		default:
			if token, rest = run(strings.Replace(rest, ".m.", "m", 1), unicode.IsLetter); !s.addWord(token) {
				return s, false
			}
		}
	}
	yearAndMonth := s.count == 2 && (s.long[0] || s.long[1]) && (s.separator == '-' || s.separator == '/' || s.separator == 0)
	return s, s.count == 3 && s.month == 0 && s.separator != ',' && (s.separator != ' ' || s.fields > 0) || s.month > 0 && (s.count == 1 || s.count == 2) || yearAndMonth || s.count == 0 && s.month == 0 && s.fields > 0
}

func (s *stamp) addNumber(digits string) bool {
	if len(digits) == len("20240131") && s.count == 0 {
		return s.addNumber(digits[:4]) && s.addNumber(digits[4:6]) && s.addNumber(digits[6:])
	}
	if s.count == len(s.numbers) || len(digits) > 4 || len(digits) == 3 {
		return false
	}
	s.numbers[s.count], _ = strconv.Atoi(digits)
	s.long[s.count] = len(digits) > 2
	s.count++
	return true
}

func (s *stamp) addWord(word string) bool {
	switch {
	case word == "am" || word == "pm":
		s.half = word
		return s.fields > 0 && s.clock[0] <= 12
	case strings.Contains(fillers, " "+word+" "):
		return word != ""
	case len(word) < 3:
		return false
	}
	if month := slices.IndexFunc(monthNames[:], func(names string) bool { return strings.Contains(" "+names, " "+word) }); month >= 0 && s.month == 0 {
		s.month = month + 1
		return true
	}
	return strings.Contains(weekdays, " "+word)
}

func (s *stamp) setClock(text string) bool {
	for field := range strings.SplitSeq(strings.Replace(text, ",", ".", 1), ":") {
		value, err := strconv.ParseFloat(field, 64)
		if err != nil || s.fields == len(s.clock) || s.fields > 0 && (value >= 61 || len(field) < 2) {
			return false
		}
		s.clock[s.fields] = value
		s.fields++
	}
	return true
}

// seconds is the time since midnight, with a clock of two fields read as hours and minutes.
func (s *stamp) seconds() float64 {
	hours := s.clock[0]
	if s.half != "" {
		if hours = math.Mod(hours, 12); s.half == "pm" {
			hours += 12
		}
	}
	return hours*3600 + s.clock[1]*60 + s.clock[2] - s.offset
}

var orders = []string{"dmy", "mdy", "ymd"}

// day returns the date as seconds since 1970, if it is one in some order. A year of four digits and a named month keep their meaning in any.
func (s *stamp) day(order string) (seconds float64, valid bool) {
	// A year of two digits is in the century from this one on, as POSIX has it.
	const pivot = 69
	n := s.numbers
	year, month, day, short := n[0], n[1], n[2], !s.long[0] && !s.long[1] && !s.long[2]
	switch {
	case s.month > 0 && s.count == 1: // Jan 2024, but not Jan-24, which may be a day
		month, day, valid = s.month, 1, s.long[0]
		if !valid {
			return 0, false
		}
	case s.month > 0 && (s.long[0] || short && order == "ymd"):
		month, day = s.month, n[1]
	case s.month > 0:
		year, month, day = n[1], s.month, n[0]
	case s.count == 2 && s.long[0]:
		day = 1
	case s.count == 2:
		year, month, day = n[1], n[0], 1
	case s.long[0] || short && order == "ymd":
	case order == "mdy":
		year, month, day = n[2], n[0], n[1]
	case order == "dmy":
		year, day = n[2], n[0]
	default:
		return 0, false
	}
	if short {
		year = 1900 + pivot + (year+100-pivot)%100
	}
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return float64(date.Unix()), date.Day() == day && int(date.Month()) == month && year >= 1000
}

// packsDates reports whether a column of plain numbers is one of dates such as 20240131.
func (t *Table) packsDates(k int) bool {
	const fewest = 4 // fewer could be dates by chance
	return len(t.rows) >= fewest && !slices.ContainsFunc(t.rows, func(r row) bool {
		cell := r.cell(k)
		return !isMissing(cell) && (len(cell) != len("20240131") || cell < "19" || cell >= "21" || strings.Trim(cell, "0123456789") != "" || !isMoment(cell))
	})
}

// moments reads a column of dates as days since the first, or one of times as the count of their last part.
func (t *Table) moments(k int, order string) (*Column, error) {
	var stamps []stamp
	var rows []int
	for i, r := range t.rows {
		if isMissing(r.cell(k)) {
			continue
		}
		s, ok := scan(r.cell(k))
		if !ok || !isMoment(r.cell(k)) || stamps != nil && (s.count == 0) != (stamps[0].count == 0) {
			return nil, t.cellError(r, k, "is not a date or a time like the rest of its column")
		}
		stamps, rows = append(stamps, s), append(rows, i)
	}
	column := &Column{Values: slices.Repeat([]float64{math.NaN()}, len(t.rows))}
	var values []float64
	var note string
	if stamps[0].count == 0 {
		values, column.Unit, note = times(stamps)
	} else {
		var err error
		if values, order, err = t.dates(k, stamps, rows, order); err != nil {
			return nil, err
		}
		origin := math.Floor(slices.Min(values)/secondsInADay) * secondsInADay
		for i := range values {
			values[i] = (values[i] - origin) / secondsInADay
		}
		year, month, day := time.Unix(int64(origin), 0).UTC().Date()
		column.Unit = fmt.Sprintf("days since %d-%02d-%02d", year, int(month), day)
		if order != "" {
			note = ", with its dates in the order " + map[string]string{"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}[order]
		}
	}
	for i, row := range rows {
		column.Values[row] = values[i]
	}
	column.Notes = []string{"the column " + t.label(k) + " is read as " + column.Unit + note}
	return column, nil
}

// dates returns each stamp's seconds since 1970, and the order that it took if there was a choice. It takes the
// only order in which they are all dates, or else the only one in which they run one way.
func (t *Table) dates(k int, stamps []stamp, rows []int, given string) (values []float64, order string, err error) {
	const fewestToRun = 5 // fewer run one way by chance too often
	first, candidates := stamps[0], orders
	switch {
	case slices.Contains(orders, given):
		candidates = []string{given}
	case first.separator == '.' || first.month > 0: // nobody puts the month first between points
		candidates = orders[:1]
	case first.separator != '-':
		candidates = orders[:2]
	}
	readings, farthest := map[string][]float64{}, 0
	var valid, running []string
	for _, order := range candidates {
		var seconds []float64
		for _, s := range stamps {
			day, ok := s.day(order)
			if !ok {
				break
			}
			seconds = append(seconds, day+s.seconds())
		}
		if farthest = max(farthest, len(seconds)); len(seconds) < len(stamps) || slices.ContainsFunc(valid, func(other string) bool { return slices.Equal(readings[other], seconds) }) {
			continue
		}
		readings[order], valid = seconds, append(valid, order)
		if slices.IsSorted(seconds) || slices.IsSortedFunc(seconds, func(a, b float64) int { return int(b - a) }) {
			running = append(running, order)
		}
	}
	switch {
	case len(valid) == 0:
		return nil, "", t.cellError(t.rows[rows[farthest]], k, "is not a date in the order of those above it; set dates to dmy, mdy or ymd")
	case len(valid) > 1 && (len(running) != 1 || len(stamps) < fewestToRun):
		unsure := max(0, slices.IndexFunc(stamps, func(s stamp) bool { return s.numbers[0] != s.numbers[1] }))
		return nil, "", t.cellError(t.rows[rows[unsure]], k, "could have its day and month either way round; set dates to "+strings.Join(valid, " or "))
	case len(valid) > 1:
		valid = running
	}
	if first.long[0] || first.month > 0 || first.count < 3 {
		return readings[valid[0]], "", nil
	}
	return readings[valid[0]], valid[0], nil
}

// times reads clocks or durations. Two fields may be hours and minutes, or minutes and seconds; counting the last of them serves both.
func times(stamps []stamp) (values []float64, unit, note string) {
	// A clock that runs on, but for falls of more than this, has passed midnight.
	const overnight = 18 * 60 * 60
	withSeconds := slices.ContainsFunc(stamps, func(s stamp) bool { return s.fields == 3 })
	stopwatch := slices.ContainsFunc(stamps, func(s stamp) bool { return s.fields == 2 && (s.clock[0] > 24 || s.clock[1] != math.Trunc(s.clock[1])) })
	var onward []float64
	days := 0.0
	for i, s := range stamps {
		if values = append(values, s.seconds()); withSeconds && stopwatch && s.fields == 2 {
			values[i] /= 60
		}
		if i > 0 && values[i-1]-values[i] > overnight {
			days++
		}
		onward = append(onward, values[i]+days*secondsInADay)
	}
	if days > 0 && !stopwatch && slices.Max(values) < secondsInADay && slices.IsSorted(onward) {
		values, note = onward, ", and runs on past midnight"
	}
	if withSeconds {
		return values, "seconds", note
	}
	for i := range values {
		values[i] /= 60
	}
	if stamps[0].half != "" || note != "" {
		return values, "minutes", note
	}
	return values, "minutes or seconds", ": 1:30 is 90"
}

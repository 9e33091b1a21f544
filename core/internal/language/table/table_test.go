package table_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/downhill-playground/downhill/core/internal/language/table"
)

// read returns the columns x and y of a table, with its notes, or its error.
func read(text string) string {
	t, err := table.Read(text)
	if err != nil {
		return err.Error()
	}
	var columns [][]float64
	notes := t.Notes
	for _, name := range []string{"x", "y"} {
		k, err := t.Find(name, false)
		if err != nil || k < 0 {
			return fmt.Sprint("no ", name, ": ", err)
		}
		column, err := t.Column(k, table.Reading{})
		if err != nil {
			return err.Error()
		}
		columns, notes = append(columns, column.Values), append(notes, column.Notes...)
	}
	return fmt.Sprint(columns, notes)
}

func TestEveryWayOfSavingGivesTheCleanTable(t *testing.T) {
	for _, text := range []string{
		"x,y\n0.5,1200.25\n2,-3\n",
		"\ufeffX;Y\r\n0,5;1.200,25\r\n2;-3\r\n;\r\n",
		"x\ty\r0,5\t1\u00a0200,25\r2\t−3",
		`"x","y"` + "\n" + `"0,5","1200,25"` + "\n" + `"2","-3"`,
		"x, y\n.5, \"1,200.25\"\n2, -3E0",
		"sep=;\nx;y\n0.5;1'200.25\n2;-3",
		"Run 7, cold\nVersion,2\n\nx (s),y [mm],remark\n\n0.5,1200.25,\"two\nlines\"\n\n2,-3,\nSource: lab book\n",
		"x,y\ns,mm\n0.5,1200.25\nx,y\n2,-3",
		",name,y,x,\n0,a,1200.25,0.5,\n1,b,-3,2,",
		"# x   y\n 0.5   1200.25\n 2    -3",
		"0.5,1200.25\n2,-3",
		"0,5 1200,25\n2 -3",
		"x,y\n50%,\"$1,200.25\"\n200 %,-$3.00",
		"x;y\n50,0%;1.200,25 €\n200%;(3,00 €)",
		"ｘ,ｙ\n０．５,１２００．２５\n２,－３",
		"x,y\n٠٫٥,1.20025D+03\n2,3-",
		"x\ty\n0.5 kg\t1.20025×10^3\n2 kg\t-3",
		"\"x\" \"y\"\n\"1\" 0.5 1200.25\n\"2\" 2 -3",
		"\"x\",\"y\",\"z\"\n\"1\",0.5,1200.25,\"a\"\n\"2\",2,-3,\"b\"",
		"x\ty\nMazda RX4\t0.5\t1200.25\nDatsun\t2\t-3",
		"     x        y\n0  0.5  1200.25\n1  2.0    -3.00\n\n[2 rows x 2 columns]",
		"x (m s)  y (°C)\n0.5  1200.25\n2  -3",
		"| x | y |\n|---|--:|\n| 0.5 | 1200.25 |\n| 2 | -3 |",
		"y = np.array([1200.25,\n  -3])\nx = np.array([0.5, 2])",
		"x <- c(0.5, 2); y <- c(1200.25, -3)",
		`{"x": [0.5, 2], "y": [1200.25, -3]}`,
		"x = [0.5 2];\ny = [1200.25 -3];",
		"x: 0.5, 2\ny: 1200.25, -3",
		"[0.5, 2]\n[1200.25, -3]",
		"A study\nData:  1 Response (y)\n  14 Observations\n\n b1 = 500 250 2.3E+02\n b2 = 1 2 3\n b3 = 1 2 3\n\nData:   y     x\n 1200.25E0  0.5E0\n -3E0  2E0",
		"name,x,y\na,0.5,1200.25\nSubtotal,0.5,1200.25\nb,2,-3\nGrand Total:,2.5,1197.25\nMax,2,1200.25",
	} {
		if got := read(text); !strings.HasPrefix(got, "[[0.5 2] [1200.25 -3]]") {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestWhatIsDoubtfulIsSaid(t *testing.T) {
	for text, want := range map[string]string{
		"x,y\n1,\n2,NA\n3,4\n4,5":                       "[[1 2 3 4] [NaN NaN 4 5]]",
		"x\ty\n1\t1,200\n2\t3,400":                      "the comma of 1,200 could mark decimals or thousands",
		"x\ty\n0.5\t1,200\n2\t3,400":                    "[1200 3400]",
		"x;y\n1;1.200\n2;3.400":                         "1.200 is read with a decimal point",
		"x;y\n1;1,5\n2;2.5":                             `line 3, column y: "2.5" has another decimal mark`,
		"x,y\n1,2,5\n2,3,5":                             "line 2 has 3 cells, and the header has 2",
		"x,y\n1O,2\n2,3\n3,4\n4,5":                      `line 2, column x: "1O" is not a number`,
		"x,y\n1,2\n2,3\n3,4\nTotal,9":                   `[[1 2 3] [2 3 4]] [totals and summaries such as "Total" are not data, and are left out: line 5]`,
		"x,y\n1,2\n2,3\nSee note\n3,4":                  "passed over on line 4",
		"x,y,Y\n1,2,3\n2,3,4":                           "columns 2 and 3 are both called y",
		"1,2\n3,4":                                      "no header, so its columns are called x, y",
		"x,y\n1,2\n2,3\n4,4\n7,9":                       "[[1 2 4] [2 3 4]] [line 5 is the sum of the rows above it",
		"n,x,y\nAnn,1,2\nBo,2,3\nCy,4,4\nMax,7,8":       "[[1 2 4 7] [2 3 4 8]] []",
		"x,y,z\n1,2,\n2,3,mean\n3,5,":                   "[[1 2 3] [2 3 5]] []",
		"x\ty\n1\t2\n2\t< 0.05\n3\t4":                   `line 3, column y: "< 0.05" is not a number`,
		"x, y\n1, 2\n2, 4.1 approx\n3, 4":               `line 3, column y: "4.1 approx" is not a number`,
		"x,y\n1,4.1 approx\n2,3\n3,4":                   `line 2, column y: "4.1 approx" is not a number`,
		"x y\n1 2\n2 4.1 approx\n3 4":                   `line 3, column y: "4.1 approx" is not a number`,
		"x y\n1 2\n2 < 0.05\n3 4":                       `line 3, column y: "< 0.05" is not a number`,
		"x,y\n1,2 kg\n2,3 kg\n3,400 g":                  `line 4, column y: "400 g" is not in kg`,
		"x,y\n1,$2\n2,€3":                               `line 3, column y: "€3" has another sign than the $ of line 2`,
		"x,y\n1,2%\n2,3":                                `line 3, column y: "3" has no percent sign`,
		"x,y\n1,\n2,":                                   "the column y is empty",
		"x,z,y\n1,2,\n2,3,":                             "the column y is empty",
		"x = [1, 2, 3]\ny = [1, 2]":                     "the list y on line 2 has 2 values, and the list x on line 1 has 3",
		"x,1,2,3\ny,4,5,6":                              "[[1 2 3] [4 5 6]] [each of the 2 lists is read as a column]",
		"(1, 4), (2, 5), (3, 6)":                        "[[1 2 3] [4 5 6]]",
		"x,y\n01/02/2024,1\n01/03/2024,2":               "could have its day and month either way round; set dates to dmy or mdy",
		"x,y\n13/02/2024,1\n02/13/2024,2":               `line 3, column x: "02/13/2024" is not a date in the order`,
		"x,y\n2024-02-28,1\n2024-02-30,2\n2024-03-01,2": `line 3, column x: "2024-02-30" is not a date`,
		"x\n1\n2":    "at least two columns",
		"PK\x03\x04": "save the sheet as .xlsx or CSV",
	} {
		if got := read(text); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestDatesAndTimes(t *testing.T) {
	for cells, want := range map[string]string{
		"2024-02-28|2024-03-01|2024-03-30":                                            "[0 2 31] [1 2 3]] [the column x is read as days since 2024-02-28]",
		"28/02/2024|01/03/2024|30/03/2024":                                            "[0 2 31] [1 2 3]] [the column x is read as days since 2024-02-28, with its dates in the order day, month, year]",
		"2/28/24|3/1/24|3/30/24":                                                      "[0 2 31]",
		"01.02.2024|03.02.2024|03.03.2024":                                            "[0 2 31]",
		"28 Feb 2024|1 Mar 2024|30 March 2024":                                        "[0 2 31]",
		"Wed, Feb 28, 2024|Friday, March 1st, 2024|Sat Mar 30 2024":                   "[0 2 31]",
		"28-Feb-24|01-Mar-24|30-Mar-24":                                               "[0 2 31]",
		"28. Februar 2024|1. März 2024|30. März 2024":                                 "[0 2 31]",
		"2024年2月28日|2024年3月1日|2024年3月30日":                                             "[0 2 31]",
		"2024-01|2024-02|2024-03":                                                     "[0 31 60]",
		"Jan 2024|Feb 2024|Mar 2024":                                                  "[0 31 60]",
		"2024-Q1|2024-Q2|2024-Q3":                                                     "[0 91 182]",
		"2024-02-28T06:00:00Z|2024-03-01T14:00:00+02:00|2024-03-30T00:00:00.000-0600": "[0.25 2.5 31.25]",
		"2/28/2024 6:00 AM|3/1/2024 12:00 PM|3/30/2024 12:00 a.m.":                    "[0.25 2.5 31]",
		"0:00:00|0:01:30|1:00:00":                                                     "[0 90 3600] [1 2 3]] [the column x is read as seconds]",
		"00:00|01:30|60:00":                                                           "[0 90 3600]",
		"0:00|1:30.5|1:00:00":                                                         "[0 90.5 3600]",
		"23:30|23:59|00:15":                                                           "[1410 1439 1455]",
	} {
		text := "x\ty"
		for k, cell := range strings.Split(cells, "|") {
			text += fmt.Sprintf("\n%s\t%d", cell, k+1)
		}
		if got := read(text); !strings.HasPrefix(got, "["+want) {
			t.Errorf("%s: got %s, want %s", cells, got, want)
		}
	}
	for text, want := range map[string]string{
		"x y\n2024-02-28 06:00 1\n2024-03-01 12:00 2":                               "[[0.25 2.5] [1 2]]",
		"x,y\n20240228,1\n20240229,2\n20240301,3\n20240330,4":                       "[[0 1 2 31]",
		"x,y\n01/02/2024,1\n05/02/2024,1\n09/02/2024,1\n02/03/2024,1\n06/03/2024,1": "[[0 4 8 30 34]",
	} {
		if got := read(text); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestAnOffsetMayHaveOneDigitForItsHours(t *testing.T) {
	parsed, err := table.Read("t,y\n2024-01-01 12:00+05:30,1\n2024-01-02 12:00+5:30,2\n2024-01-03 12:00+0530,3")
	if err != nil {
		t.Fatal(err)
	}
	if column, err := parsed.Column(0, table.Reading{}); err != nil || math.Abs(column.Values[1]-column.Values[0]-1)+math.Abs(column.Values[2]-column.Values[0]-2) > 1e-9 {
		t.Error(column, err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("Title\n\nx (s);y;z\n1,5;1.200,25;\"a\"\n2;NA;b\r\n3;4e-2")
	f.Add("d 3\xff\xff\xff$$$$$$$$$$$ \x005Z 1ttttttttttttt \xff\x82\xf1\x1e]") // a header, and no row
	f.Add("t,y\n1 Jan 2024 10:00+2:,5")
	f.Add("# x y\n1 2\n3\t4 5")
	f.Add("1,2\n\"3,000\",4")
	f.Add("t,y\n1 Jan 2024 10:00+01:00,$5\n2/1/24,(3)\nTotal,2%")
	f.Add("x = [1, 2]\ny <- c(3, NA)")
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := table.Read(text)
		if err != nil {
			return
		}
		for k, name := range parsed.Names {
			parsed.Find(name, false)
			if column, err := parsed.Column(k, table.Reading{}); err == nil && len(column.Values) != parsed.Rows() {
				t.Fatalf("%d values in %d rows", len(column.Values), parsed.Rows())
			}
		}
	})
}

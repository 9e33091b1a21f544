package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/downhill-playground/downhill/core"
	"github.com/downhill-playground/downhill/core/result"
)

func fitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fit DATA --model MODEL",
		Short: "Fit a model to a table",
		Long: "Fit a model to a table. DATA is a text file such as a CSV, an .xlsx workbook, or - for standard input.\n" +
			"In the model, the names that are not columns are the parameters, and they need no start.\n\n" +
			"These models may be given by name: line, polynomial N, exponential, decay, power, logarithmic,\n" +
			"logistic, gaussian, sine and michaelis-menten.\n\nThe exit status is 0 with a fit, 1 without one, and 2 for bad input.",
		Example: `  downhill fit data.csv --model "y = b1*(1 - exp(-b2*x))"
  downhill fit lab.xlsx --sheet "Run 2" --model gaussian --sigma error
  downhill fit data.csv --model "y = a + b*x; b >= 0" --loss absolute`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("give one DATA file, not %d; put the model in quotes", len(args))
			}
			return nil
		},
	}
	flags := newSceneFlags(cmd, "the method's `id` (default levenberg-marquardt, or auto with constraints or integers)")
	flags.add(cmd, "loss", "what to minimize: squares, absolute, power or largest (default squares)")
	flags.add(cmd, "power", "the `exponent` of the loss power (default 1.5)")
	flags.add(cmd, "decimal", "the table's decimal `mark`: point or comma (default: as its numbers show)")
	flags.add(cmd, "dates", "the `order` of the table's dates: dmy, mdy or ymd (default: as its dates show)")
	flags.add(cmd, "sigma", "the `column` of each row's standard deviation, to weight the rows by")
	flags.add(cmd, "within", "the `percent` of the loss within which a fit is near-optimal (default 1)")
	model := cmd.Flags().String("model", "", "the `equation`, as in \"y = a + b*x\", or a model's name, with any bounds after a ;")
	sheet := cmd.Flags().String("sheet", "", "the `name` or the number of a workbook's sheet (default: the first with a table)")
	asJSON, trace := cmd.Flags().Bool("json", false, "print the result as JSON"), cmd.Flags().Bool("trace", false, "explain every step")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *model == "" {
			return errors.New(`give a model, as in --model "y = a + b*x" or --model line`)
		}
		options, err := flags.options(cmd, nil)
		if err != nil {
			return err
		}
		options.Trace = *trace
		if !*asJSON && !cmd.Flags().Changed("within") {
			options.Settings["within"] = "1"
		}
		fit, err := fitFile(cmd, args[0], *model, core.FitOptions{Options: options, Sheet: *sheet})
		if err != nil {
			return err
		}
		if *asJSON {
			err = printJSON(cmd.OutOrStdout(), fit)
		} else {
			printFit(cmd.OutOrStdout(), fit)
		}
		if err == nil && len(fit.Optima) == 0 {
			return errNoAnswer
		}
		return err
	}
	return cmd
}

// fitFile fits the table in a file, or on standard input if the path is "-".
func fitFile(cmd *cobra.Command, path, model string, options core.FitOptions) (*result.Fit, error) {
	data := cmd.InOrStdin()
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		data = file
	}
	fit, err := core.Fit(cmd.Context(), model, data, options)
	if _, placed := errors.AsType[*core.Error](err); err != nil && !placed {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return fit, err
}

func printFit(w io.Writer, fit *result.Fit) {
	for _, step := range fit.Steps {
		printStep(w, step)
	}
	printUnderstood(w, fit.Understood)
	rows := [][]string{{"Parameter", "Value", "Standard error", "95% interval", "Within " + number(fit.Within, shortest) + "% of the best"}}
	for _, name := range fit.Variables {
		near, interval := fit.Ranges[name], "-"
		if ends := fit.Intervals[name]; ends[0].Finite() {
			interval = span(float64(ends[0]), float64(ends[1]))
		}
		rows = append(rows, []string{name, number(fit.Parameters[name], 10), orDash(fit.StandardErrors[name], 4), interval, span(near[0], near[1])})
	}
	printTable(w, rows)
	fmt.Fprintln(w)
	rows = [][]string{{"Method", fit.Label}, {"Status", fmt.Sprintf("%s. %s", fit.Status, fit.Message)},
		{"Rows", fmt.Sprintf("%d, and %d left out for a missing value", fit.Rows, fit.SkippedRows)}}
	if fit.Power != 2 {
		rows = append(rows, []string{"Loss (" + fit.Loss + ")", fit.F.Text(10)})
	}
	if fit.ReducedChiSquared.Finite() {
		rows = append(rows, []string{"χ²", fit.RSS.Text(10)}, []string{"χ² per degree of freedom", fit.ReducedChiSquared.Text(6)})
	} else {
		rows = append(rows, []string{"Sum of squares", fit.RSS.Text(10)})
	}
	printTable(w, append(rows, []string{"Degrees of freedom", strconv.Itoa(fit.DegreesOfFreedom)}, []string{"R²", orDash(fit.RSquared, 8)}, []string{"Evaluations", strconv.Itoa(fit.Evaluations)}))
	printCorrelations(w, fit)
	for _, doubt := range fit.Doubts {
		fmt.Fprintf(w, "\nDoubtful: %s\n", doubt)
	}
}

// span writes two ends to six digits, or as many more as show how far apart they are.
func span(low, high float64) string {
	digits := 6
	if high > low {
		digits = min(17, max(digits, 3+int(math.Log10(math.Abs(high)/(high-low)+1))))
	}
	return number(low, digits) + " to " + number(high, digits)
}

// printCorrelations writes the half of the matrix that is below its diagonal.
func printCorrelations(w io.Writer, fit *result.Fit) {
	last := len(fit.Variables) - 1
	if last == 0 || !slices.ContainsFunc(slices.Concat(fit.Correlations...), result.Value.Finite) {
		return
	}
	rows := [][]string{append([]string{"Correlation"}, fit.Variables[:last]...)}
	for i := 1; i <= last; i++ {
		row := append([]string{fit.Variables[i]}, make([]string, last)...)
		for j, correlation := range fit.Correlations[i][:i] {
			if row[1+j] = "-"; correlation.Finite() {
				row[1+j] = fmt.Sprintf("%7.4f", float64(correlation))
			}
		}
		rows = append(rows, row)
	}
	fmt.Fprintln(w)
	printTable(w, rows)
}

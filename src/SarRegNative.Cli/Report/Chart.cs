namespace SarRegNative.Cli;

/// <summary>A named line. Lines with one <paramref name="Style"/> look alike in every chart of a page.</summary>
internal sealed record Series(string Name, int Style, IReadOnlyList<Point2> Points);

/// <summary>A linear axis that ends on round numbers.</summary>
internal sealed record Axis(string Label, double Low, double High, double Step)
{
    public IEnumerable<double> Ticks => Enumerable.Range(0, (int)Math.Round((High - Low) / Step) + 1).Select(i => Low + i * Step);

    public static Axis Over(string label, double low, double high, double leastStep = 0)
    {
        double step = Math.Max(leastStep, RoundUp((high > low ? high - low : 1) / 6)), first = Math.Floor(low / step + 1e-9) * step;
        return new(label, first, Math.Max(first + step, Math.Ceiling(high / step - 1e-9) * step), step);
    }

    /// <summary>The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that reaches a positive value.</summary>
    public static double RoundUp(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * (value / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    public double Share(double value) => (value - Low) / (High - Low);
}

/// <summary>Charts as inline SVG, which needs no script.</summary>
internal static class Chart
{
    private const double Width = 420, Height = 290, Left = 52, Right = 404, Top = 12, Bottom = 244;
    private const int Colours = 7, Dashes = 3, MostMarkers = 20;

    public static Html Lines(string title, Axis x, Axis y, IEnumerable<Series> lines)
    {
        Html Draw(Series line)
        {
            Point2[] points = [.. line.Points.Select(p => new Point2(X(x, p.X), Y(y, p.Y)))];
            IEnumerable<Html> markers =
                points.Length > MostMarkers ? [] : points.Select(p => Html.Of($"""<circle cx="{p.X}" cy="{p.Y}" r="2.5"/>"""));
            return Html.Of($"""
                <g class="{ClassOf(line)}"><title>{line.Name}</title>
                <polyline points="{points.Select(p => Html.Of($"{p.X:0.#},{p.Y:0.#} "))}"/>{markers}</g>
                """);
        }

        return Frame(title, x, y, Html.Join(lines.Select(Draw)));
    }

    public static Html Legend(IEnumerable<Series> lines) => Html.Of($"""
        <ul class="legend">{lines.Select(line => Html.Of($"""
            <li><svg class="{ClassOf(line)}" viewBox="0 0 30 8" aria-hidden="true"><polyline points="0,4 30,4"/></svg>{line.Name}</li>
            """))}</ul>
        """);

    /// <summary>Counts values that are 0 or more, in four bins to a tick.</summary>
    public static Html Histogram(string title, string valueLabel, string countLabel, IReadOnlyCollection<double> values)
    {
        Axis x = Axis.Over(valueLabel, 0, values.DefaultIfEmpty().Max(), leastStep: 0.001);
        double bin = x.Step / 4;
        int[] counts = new int[(int)Math.Round(x.High / bin)];
        foreach (double value in values)
        {
            counts[Math.Min(counts.Length - 1, (int)(value / bin))]++;
        }

        Axis y = Axis.Over(countLabel, 0, counts.Max(), leastStep: 1);
        return Frame(title, x, y, Html.Join(counts.Select((count, i) => Html.Of($"""
            <rect class="bar" x="{X(x, i * bin) + 0.5}" y="{Y(y, count)}" width="{X(x, bin) - Left - 1}" height="{Bottom - Y(y, count)}">
            <title>{count} from {i * bin:0.#####} to {(i + 1) * bin:0.#####}</title></rect>
            """))));
    }

    private static Html Frame(string title, Axis x, Axis y, Html marks) => Html.Of($"""
        <svg class="chart" viewBox="0 0 {Width} {Height}" role="img" aria-label="{title}">
        {y.Ticks.Select(at => Html.Of($"""
            <path class="grid" d="M{Left} {Y(y, at)}H{Right}"/><text x="{Left - 7}" y="{Y(y, at) + 4}" text-anchor="end">{at:0.###}</text>
            """))}
        {x.Ticks.Select(at => Html.Of($"""
            <path class="grid" d="M{X(x, at)} {Bottom}v5"/><text x="{X(x, at)}" y="{Bottom + 19}" text-anchor="middle">{at:0.###}</text>
            """))}
        <text x="{(Left + Right) / 2}" y="{Height - 6}" text-anchor="middle">{x.Label}</text>
        <text transform="translate(12 {(Top + Bottom) / 2}) rotate(-90)" text-anchor="middle">{y.Label}</text>
        {marks}</svg>
        """);

    private static string ClassOf(Series line) => $"line colour{line.Style % Colours} dash{line.Style / Colours % Dashes}";

    private static double X(Axis axis, double value) => double.Lerp(Left, Right, axis.Share(value));

    private static double Y(Axis axis, double value) => double.Lerp(Bottom, Top, axis.Share(value));
}

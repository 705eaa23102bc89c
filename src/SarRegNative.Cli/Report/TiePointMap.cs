namespace SarRegNative.Cli;

/// <summary>Tie points over the reference, with their residuals as arrows.</summary>
internal static class TiePointMap
{
    /// <summary>The map's longer side in drawing units, and the room that one mark gets.</summary>
    private const double Side = 560, Cell = 24;

    public static Html Render(RegistrationResult result)
    {
        TiePoint[] kept = [.. result.TiePoints.Where(point => point.Kept)], rejected = [.. result.TiePoints.Where(point => !point.Kept)];
        (Point2 corner, Point2 size) = Frame(result, kept);
        double unit = Math.Max(size.X, size.Y) / Side;
        double typical = Math.Max(result.Quality?.Rmse ?? 1, 0.001), gain = Axis.RoundUp(Cell / 4 * unit / typical);
        Point2 OnMap(TiePoint point) => new((point.Reference.X + 0.5 - corner.X) / unit, (point.Reference.Y + 0.5 - corner.Y) / unit);

        // A cell shows its largest residual, so thinning never flatters the fit.
        TiePoint[] Thin(IEnumerable<TiePoint> points) => [.. points.DistinctBy(p => ((int)(OnMap(p).X / Cell), (int)(OnMap(p).Y / Cell)))];
        TiePoint[] arrows = Thin(kept.OrderByDescending(point => point.Residual.DistanceTo(default))), crosses = Thin(rejected);
        Html Arrow(TiePoint point) => Html.Of($"""
            <path d="M{OnMap(point).X:0.#} {OnMap(point).Y:0.#}l{point.Residual.X * gain / unit} {point.Residual.Y * gain / unit}"/>
            """);

        Html map = Html.Of($"""
            <svg class="map" viewBox="0 0 {size.X / unit} {size.Y / unit}" role="img" aria-label="Tie points on the reference">
            <marker id="tail" viewBox="-2 -2 4 4" markerWidth="3" markerHeight="3"><circle r="1.8"/></marker>
            <marker id="head" viewBox="-3 -2 4 4" markerWidth="4" markerHeight="4" orient="auto"><path d="M-3-2L1 0-3 2z"/></marker>
            <use href="#reference" transform="scale({1 / unit:R}) translate({-corner.X} {-corner.Y})"/>
            <path class="rejected" d="{crosses.Select(point =>
                Html.Of($"M{OnMap(point).X - 3:0.#} {OnMap(point).Y - 3:0.#}l6 6m0-6l-6 6"))}"/>
            <g class="kept">{arrows.Select(Arrow)}</g>
            </svg>
            """);
        string thinned = arrows.Length < kept.Length ? " Where they crowd, only the largest is drawn." : "";
        return Page.Figure(map, result.Succeeded
            ? $"Yellow arrows are the residuals of the {kept.Length:N0} kept points, {gain:#,0.##} times their true length.{thinned} "
                + $"They should point every way: a swirl or a drift is distortion that the model missed. "
                + $"Red crosses mark the {rejected.Length:N0} rejected."
            : $"The {rejected.Length:N0} candidates, on the reference. None was accepted.");
    }

    /// <summary>The whole reference, or the part around the kept points when they cover little of it.</summary>
    private static (Point2 Corner, Point2 Size) Frame(RegistrationResult result, TiePoint[] kept)
    {
        (double width, double height) = (result.ReferenceWidth, result.ReferenceHeight);
        if (kept.Length == 0)
        {
            return (default, new(width, height));
        }

        double left = kept.Min(p => p.Reference.X), right = kept.Max(p => p.Reference.X);
        double top = kept.Min(p => p.Reference.Y), bottom = kept.Max(p => p.Reference.Y);
        double margin = Math.Max(right - left, bottom - top) / 2 + Cell;
        var corner = new Point2(Math.Max(0, left - margin), Math.Max(0, top - margin));
        return (corner, new(Math.Min(width, right + margin) - corner.X, Math.Min(height, bottom + margin) - corner.Y));
    }
}

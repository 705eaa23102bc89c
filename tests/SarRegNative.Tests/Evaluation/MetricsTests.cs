using SarRegNative.Evaluation;

namespace SarRegNative.Tests;

public class MetricsTests
{
    private static readonly MatrixTransform TenRight = MatrixTransform.FromAffine(1, 0, 10, 0, 1, 0);

    [Fact]
    public void Rmse_is_the_root_of_the_mean_squared_distance()
    {
        // Errors of (3, 4) and (0, 0).
        Assert.Equal(Math.Sqrt(25 / 2.0), Accuracy.Rmse(TenRight, [Point(0, 0, 13, 4), Point(5, 5, 15, 5)]), 12);
        Assert.Equal(double.NaN, Accuracy.Rmse(TenRight, []));
    }

    [Fact]
    public void Leaving_one_out_predicts_a_shift_from_the_mean_of_the_others()
    {
        // Shifts of 0, 0 and 3 are predicted as 1.5, 1.5 and 0.
        CheckPoint[] points = [Point(0, 0, 0, 0), Point(9, 0, 9, 0), Point(0, 9, 3, 9)];
        Assert.Equal(Math.Sqrt((2.25 + 2.25 + 9) / 3), Accuracy.LeaveOneOutRmse(points, TransformModel.Translation), 9);
    }

    [Fact]
    public void Three_corners_of_a_square_miss_the_fourth_by_its_whole_error()
    {
        CheckPoint[] points = [Point(0, 0, 0, 0), Point(10, 0, 10, 0), Point(0, 10, 0, 10), Point(10, 10, 12, 10)];
        Assert.Equal(2, Accuracy.LeaveOneOutRmse(points, TransformModel.Affine), 9);
        Assert.Equal(double.NaN, Accuracy.LeaveOneOutRmse(points[..3], TransformModel.Affine));
    }

    [Fact]
    public void A_mirrored_similarity_predicts_its_own_points() =>
        Assert.Equal(0, Accuracy.LeaveOneOutRmse(Grid((x, y) => new(100 - 2 * x, 2 * y)), TransformModel.Similarity), 6);

    [Fact]
    public void The_truth_is_the_simplest_model_that_predicts_the_check_points()
    {
        Assert.Equal(TransformModel.Affine, Accuracy.FitTruth(Grid((x, y) => new(x + y, 2 * y)), 1)?.Model);
        Transform bent = Accuracy.FitTruth(Grid((x, y) => new(x + y * y / 100, y)), 1)!;
        Assert.Equal(0, bent.Apply(new(5, 15)).DistanceTo(new(7.25, 15)), 6);
        Assert.Null(Accuracy.FitTruth(Grid((x, y) => new(x + (x + y) % 20, y)), 1));
    }

    [Fact]
    public void Repeatability_counts_each_position_once_and_only_where_the_reference_has_data()
    {
        var image = new Raster(40, 40);
        image[30, 30] = float.NaN;
        Keypoint[] reference = [At(10, 0), At(20, 11), At(13, 24)];

        // 0, 1 and 5 px from the nearest; then a copy at another angle, one outside, and one on no-data.
        Keypoint[] sensed = [At(0, 0), At(10, 10), At(0, 20), At(0, 0) with { Angle = 1 }, At(35, 5), At(20, 30)];
        var repeats = new Repeatability(reference, sensed, TenRight, image);
        Assert.Equal(3, repeats.Keypoints);
        Assert.Equal([1 / 3.0, 2 / 3.0, 2 / 3.0, 1], new[] { 0.5, 1, 4.9, 5 }.Select(repeats.Within));
        Assert.Equal(0, new Repeatability([], sensed, TenRight, image).Within(100));
    }

    [Fact]
    public void A_threshold_gives_precision_recall_and_the_share_of_correct_matches()
    {
        Keypoint[] sensed = [At(0, 0), At(0, 10), At(0, 20), At(0, 30)], reference = [At(10, 0), At(14, 10), At(12, 20), At(10, 33)];
        Match[] matches = [new(0, 0, 0, 0.2f), new(1, 1, 0, 0.4f), new(2, 2, 0, 0.6f), new(3, 3, 0, 0.8f)];
        var curve = new MatchCurve(reference, sensed, matches, TenRight, tolerance: 3);
        Assert.Equal(new(0.4, 1, 1, 1 / 3.0, 0.25), curve.At(0.4));
        Assert.Equal(new(1, 3, 1, 1, 0.75), curve.At(1));
        Assert.Equal([double.NaN, 1, 0.5, 2 / 3.0], new[] { 0.1, 0.2, 0.4, 0.6 }.Select(ratio => curve.At(ratio).Precision));
        Assert.Equal(new(0.4, 2, 2, 1 / 3.0, 0.25), new MatchCurve([curve, curve]).At(0.4));
    }

    [Theory]
    [InlineData(new[] { 1f, 1, 2, 2 }, new[] { 70f, 70, 30, 30 }, 1)]
    [InlineData(new[] { 1f, 1, 2, 2 }, new[] { 1f, 2, 1, 2 }, 0)]
    [InlineData(new[] { 1f, 2, 3, 4, float.NaN, 9 }, new[] { 1f, 4, 9, 16, 5, float.NaN }, 2)]
    [InlineData(new[] { 1f, 1, 2, 2 }, new[] { 1f, 1, 1, 2 }, 0.311278)] // H(1/4) - 1/2
    [InlineData(new[] { 1f, float.NaN }, new[] { float.NaN, 1 }, double.NaN)]
    public void Mutual_information_is_the_entropy_that_two_images_share(float[] first, float[] second, double bits) =>
        Assert.Equal(bits, MutualInformation.Between(new Raster(first, first.Length, 1), new Raster(second, second.Length, 1)), 6);

    [Fact]
    public void Mutual_information_finds_a_small_overlap_in_a_long_strip()
    {
        Raster strip = Images.Draw(100_000, 2, (x, _) => x % 2).ToRaster();
        Assert.Equal(1, MutualInformation.Between(strip, strip.Map((x, _, value) => x is >= 70_000 and < 70_010 ? value : double.NaN)), 9);
    }

    private static CheckPoint Point(double x, double y, double u, double v) => new(new(x, y), new(u, v));

    private static Keypoint At(float x, float y) => new(x, y, 2, 0, 1);

    private static IEnumerable<CheckPoint> Grid(Func<double, double, Point2> map) =>
        Enumerable.Range(0, 36).Select(i => new CheckPoint(new(i % 6 * 10, i / 6 * 10), map(i % 6 * 10, i / 6 * 10)));
}

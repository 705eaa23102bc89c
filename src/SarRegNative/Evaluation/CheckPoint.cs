namespace SarRegNative.Evaluation;

/// <summary>One place whose position is known in both images.</summary>
/// <param name="Sensed">Its position in the sensed image.</param>
/// <param name="Reference">Its position in the reference.</param>
public readonly record struct CheckPoint(Point2 Sensed, Point2 Reference);

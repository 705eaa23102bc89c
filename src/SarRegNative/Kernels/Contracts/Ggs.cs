namespace SarRegNative;

internal partial interface IKernels
{
    /// <summary>
    /// The log ratio of the mean under <paramref name="window"/> to the mean under its reflection through the pixel; 0 where
    /// either is not positive. The window is square with an odd side, and edge pixels repeat.
    /// </summary>
    void BiWindowRatio(Plane source, Plane window, Plane target, RowRange rows);
}

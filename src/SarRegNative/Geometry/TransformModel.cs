namespace SarRegNative;

/// <summary>A family of transforms.</summary>
public enum TransformModel
{
    /// <summary>The simplest model that predicts held-out tie points best; affine for a keypoint method without refinement.</summary>
    Auto,

    /// <summary>A shift.</summary>
    Translation,

    /// <summary>A shift, a turn and one scale, mirrored or not.</summary>
    Similarity,

    /// <summary>A shift and any linear map.</summary>
    Affine,

    /// <summary>A homography.</summary>
    Projective,

    /// <summary>A polynomial of the second degree in each coordinate.</summary>
    Polynomial2,

    /// <summary>A polynomial of the third degree in each coordinate.</summary>
    Polynomial3,

    /// <summary>An affine transform plus a smooth displacement field, for terrain.</summary>
    Local,
}

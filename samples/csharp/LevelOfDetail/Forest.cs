using System.Numerics;

namespace LevelOfDetail;

/// <summary>The land, its trees, and the flight over them. A tree is the place of its foot, and its height.</summary>
internal static class Forest
{
    public const float Radius = 640;

    /// <summary>How far from the eye each level of detail reaches.</summary>
    public static readonly Vector3 Reach = new(95, 230, 520);

    public static Vector4[] Plant(int count)
    {
        var random = new Random(1);
        List<Vector4> trees = [];
        while (trees.Count < count)
        {
            (float x, float z) = (((2 * random.NextSingle()) - 1) * Radius, ((2 * random.NextSingle()) - 1) * Radius);
            float ground = GroundAt(x, z);
            if (ground > 1 + (6 * random.NextSingle()))
            {
                trees.Add(new Vector4(x, ground, z, 6 + (10 * random.NextSingle() * random.NextSingle())));
            }
        }

        return [.. trees];
    }

    /// <summary>Below zero is a lake.</summary>
    public static float GroundAt(float x, float z) =>
        7 + (0.00022f * ((x * x) + (z * z)))
        + (17 * MathF.Sin((x * 0.017f) - 1.9f) * MathF.Cos((z * 0.013f) + 0.5f))
        + (6 * MathF.Sin((x * 0.031f) + (z * 0.043f)));

    public static (Vector3 Eye, Matrix4x4 View) Camera(float time, float aspect)
    {
        const float Near = 1;
        const float Far = 2000;
        (float sine, float cosine) = MathF.SinCos(0.08f * time);
        var eye = new Vector3(110 * sine, 0, 110 * cosine);
        eye.Y = 38 + (0.6f * GroundAt(eye.X, eye.Z));

        // System.Numerics maps depth to 0..1, and GL wants -1..1.
        Matrix4x4 projection = Matrix4x4.CreatePerspectiveFieldOfView(0.9f, aspect, Near, Far)
            * Matrix4x4.CreateScale(1, 1, 2) * Matrix4x4.CreateTranslation(0, 0, -1);
        return (eye, Matrix4x4.CreateLookAt(eye, new Vector3(0, 22, 0), Vector3.UnitY) * projection);
    }
}

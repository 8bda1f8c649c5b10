using System.Numerics;

namespace GlesOnVk.HostTests;

/// <summary>A particle of the fireworks, as it is captured.</summary>
internal readonly record struct Particle(Vector3 Position, float Age, Vector3 Velocity, uint Id);

/// <summary>What the geometry shader of samples/fireworks should make of each particle.</summary>
internal static class FireworksModel
{
    public const int Sparks = 384;

    private const int OuterSparks = 256;
    private const float Drag = 1.5f;
    private const float ShellsPerSecond = 2.5f;

    private static readonly Vector3 Falling = new(0, -6, 0);

    public static Particle[] After(int frames, float step)
    {
        Particle[] particles = [default];
        for (int frame = 0; frame < frames; frame++)
        {
            particles = [.. particles.SelectMany(particle => Offspring(particle, step))];
        }

        return particles;
    }

    private static IEnumerable<Particle> Offspring(Particle old, float step)
    {
        float age = old.Age + step;
        if (old.Id == 0)
        {
            float due = MathF.Ceiling(age * ShellsPerSecond);
            Particle launcher = old with { Age = age };
            return due > MathF.Ceiling(old.Age * ShellsPerSecond) ? [launcher, Shell((uint)due)] : [launcher];
        }

        Vector3 velocity = Vector3.Lerp(Falling, old.Velocity, MathF.Exp(-Drag * step));
        Vector3 position = old.Position + (Falling * step) + ((old.Velocity - velocity) / Drag);
        var next = new Particle(position, age, velocity, old.Id);
        bool isShell = old.Id % 1024 == 0;
        return age < (isShell ? 1.3f : 2.2f) + (0.8f * Random(old.Id, 0))
            ? [next]
            : Enumerable.Range(0, isShell ? Sparks : 0).Select(spark => Spark(next, spark));
    }

    private static Particle Shell(uint number)
    {
        uint id = number * 1024;
        float x = 40 * ((2 * (0.382f * number % 1)) - 1);
        return new(new Vector3(x, 0, 0), 0, new Vector3(x, 95 + (65 * Random(id, 1)), (60 * Random(id, 2)) - 30), id);
    }

    private static Particle Spark(Particle shell, int spark)
    {
        (int turn, int turns, float size) =
            spark < OuterSparks ? (spark, OuterSparks, 1f) : (spark - OuterSparks, Sparks - OuterSparks, 0.5f);
        float height = 1 - (((2f * turn) + 1) / turns);
        (float sine, float cosine) = MathF.SinCos(MathF.Tau * (0.618034f * turn % 1));
        float radius = MathF.Sqrt(1 - (height * height));
        uint id = shell.Id + (uint)spark + 1;
        float speed = size * (42 + (28 * Random(shell.Id, 3))) * (0.7f + (0.3f * Random(id, 4)));
        var direction = new Vector3(radius * cosine, height, radius * sine);
        return new(shell.Position, 0, shell.Velocity + (speed * direction), id);
    }

    private static float Random(uint id, uint purpose)
    {
        uint bits = ((id * 8) + purpose) * 2654435761;
        bits = (bits ^ (bits >> 15)) * 2246822519;
        return ((bits ^ (bits >> 13)) >> 8) / 16777216f;
    }
}

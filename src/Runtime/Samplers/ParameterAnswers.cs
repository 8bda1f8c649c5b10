using GlesOnVk.Runtime.State;

namespace GlesOnVk.Runtime.Samplers;

/// <summary>Writes the value of a texture or sampler parameter, which has no components after an error.</summary>
internal static unsafe class ParameterAnswers
{
    public static void WriteTo(this StateValue value, int* components)
    {
        for (int i = 0; i < value.Count; i++)
        {
            components[i] = value.AsInteger(i);
        }
    }

    public static void WriteTo(this StateValue value, float* components)
    {
        for (int i = 0; i < value.Count; i++)
        {
            components[i] = value.AsFloat(i);
        }
    }
}

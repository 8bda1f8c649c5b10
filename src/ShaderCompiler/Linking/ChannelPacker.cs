using System.Runtime.InteropServices;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>Makes the <see cref="Channel"/>s between the stages before the fragment stage, and places them.</summary>
internal static class ChannelPacker
{
    private const int Width = 4;

    // The locations that every device with tessellation has between its two stages.
    private const int TessellationLocations = 32;

    public static void Pack(Linkage link)
    {
        for (int i = 0; i < link.Stages.Length && !link.Log.HasErrors; i++)
        {
            ShaderModule producer = link.Stages[i];
            ShaderModule? consumer = link.Stages.ElementAtOrDefault(i + 1);
            if (producer.Stage.Traits().WritesPatches || consumer?.Stage.Traits().ReadsVertexArrays == true)
            {
                List<Channel> channels = Connect(link, producer, consumer == link.Fragment ? null : consumer);
                Place(link, channels);
                link.Layout.Channels.AddRange(channels);
            }
        }
    }

    private static List<Channel> Connect(Linkage link, ShaderModule producer, ShaderModule? consumer)
    {
        Variable? vertices = consumer?.Find(BuiltInVariable.PerVertex, Storage.Input);
        Leaf? FindReader(Variable output, int leaf) =>
            link.Layout.Readers.TryGetValue(output, out Variable? input) ? new Leaf(input, leaf)
            : output.BuiltIn != BuiltInVariable.None && vertices is { IsActive: true }
                && vertices.VertexType.FindField(output.IsVaryingBlock ? output.Members[leaf].Name : output.Name)
                    is int member and >= 0 ? new Leaf(vertices, member)
            : null;

        List<Channel> channels = [];
        foreach (Variable output in producer.Globals.FindAll(IsRouted))
        {
            foreach ((int leaf, GlslType type) in Leaf.TypesIn(output.VertexType).Index())
            {
                if (FindReader(output, leaf) is var reader && (reader is not null || output.IsCommon))
                {
                    // Each stage may give its distances another size.
                    bool isDistance = output is { IsPerPatch: false, BuiltIn: not BuiltInVariable.None }
                        && type.IsArray;
                    GlslType room = isDistance ? new GlslType(GlslType.Float, link.Limits.MaxDistances) : type;
                    channels.Add(new Channel(room, new Leaf(output, leaf), reader, producer.Stage, consumer?.Stage));
                }
            }
        }

        return channels;
    }

    private static bool IsRouted(Variable variable) => variable is
    {
        Storage: Storage.Output, IsActive: true,
        BuiltIn: not (BuiltInVariable.TessLevelOuter or BuiltInVariable.TessLevelInner),
    };

    private static void Place(Linkage link, List<Channel> channels)
    {
        // The position and the point size are among them, in place of Vulkan's own.
        int most = Math.Min(link.Limits.DeviceOutputLocations + 2, TessellationLocations);
        int ofVertex = Place(channels.FindAll(channel => !channel.IsPerPatch), most);
        List<Channel> ofPatches = channels.FindAll(channel => channel.IsPerPatch);
        int ofPatch = Place(ofPatches, TessellationLocations);
        link.Log.RequireAtMost(ofVertex, most, "vectors of varyings between two stages", "the device");
        link.Log.RequireAtMost(ofPatch, TessellationLocations, "vectors of patch varyings", "the device");

        // Patch locations are a space of their own, which older validation layers do not know.
        ofPatches.ForEach(channel => channel.Location += ofVertex + ofPatch <= most ? ofVertex : 0);
    }

    // Drivers do best with whole locations, so they are shared only if they run out. Returns the number used.
    private static int Place(List<Channel> channels, int most)
    {
        bool shares = channels.Sum(channel => channel.Type.CountLocations()) > most;
        int WidthOf(GlslType type) => shares && !type.WithoutArray.IsMatrix ? type.WithoutArray.Rows : Width;

        List<(int Used, ScalarKind Kind)> locations = [];
        foreach (Channel channel in channels.OrderByDescending(one => (WidthOf(one.Type), one.Type.CountLocations())))
        {
            (int width, int count) = (WidthOf(channel.Type), channel.Type.CountLocations());
            ScalarKind kind = channel.Type.WithoutArray.Scalar;
            int first = 0;
            for (int end = 0; end < locations.Count && end - first < count; end++)
            {
                first = locations[end].Kind == kind && locations[end].Used + width <= Width ? first : end + 1;
            }

            locations.AddRange(Enumerable.Repeat((0, kind), Math.Max(first + count - locations.Count, 0)));
            (channel.Location, channel.Component) = (first, locations.GetRange(first, count).Max(one => one.Used));
            CollectionsMarshal.AsSpan(locations).Slice(first, count).Fill((channel.Component + width, kind));
        }

        return locations.Count;
    }
}

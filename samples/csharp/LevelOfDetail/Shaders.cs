namespace LevelOfDetail;

/// <summary>Each is compiled after <see cref="Head"/>.</summary>
internal static class Shaders
{
    public const string Head = """
        #version 320 es
        #extension GL_GLESONVK_transform_feedback_streams : require
        precision highp float;
        uniform mat4 view;
        uniform vec3 eye;
        const vec3 SUN = normalize(vec3(0.42, 0.2, -0.9));

        """;

    public const string PassOn = """
        layout(location = 0) in vec4 stored;
        out vec4 tree;
        void main() { tree = stored; }
        """;

    public const string Sort = """
        layout(points) in;
        layout(points, max_vertices = 1) out;
        uniform vec3 reach;
        in vec4 tree[];
        layout(stream = 0, xfb_buffer = 0, xfb_offset = 0) out vec4 near_tree;
        layout(stream = 1, xfb_buffer = 1, xfb_offset = 0) out vec4 middle_tree;
        layout(stream = 2, xfb_buffer = 2, xfb_offset = 0) out vec4 far_tree;

        bool is_outside(vec4 plane) { return dot(plane, vec4(tree[0].xyz, 1.0)) < -tree[0].w * length(plane.xyz); }

        void main() {
            mat4 rows = transpose(view);
            if (is_outside(rows[3] + rows[0]) || is_outside(rows[3] - rows[0])
                || is_outside(rows[3] + rows[1]) || is_outside(rows[3] - rows[1])) {
                return;
            }

            float far = distance(eye, tree[0].xyz);
            if (far < reach[0]) {
                near_tree = tree[0];
                EmitStreamVertex(0);
            } else if (far < reach[1]) {
                middle_tree = tree[0];
                EmitStreamVertex(1);
            } else if (far < reach[2]) {
                far_tree = tree[0];
                EmitStreamVertex(2);
            }
        }
        """;

    /// <summary>Each instance is one tier of branches.</summary>
    public const string PassOnTier = """
        layout(location = 0) in vec4 stored;
        out vec4 tree;
        out float tier;
        void main() { tree = stored; tier = float(gl_InstanceID); }
        """;

    public const string Tiers = Corner + """
        layout(triangle_strip, max_vertices = 33) out;
        uniform int sides, tiers;
        in float tier[];

        void main() {
            float height = tree[0].w;
            float rise = tier[0] / float(tiers);
            float radius = 0.27 * height * (1.0 - 0.9 * rise);
            vec3 hub = tree[0].xyz + vec3(0.0, height * (0.1 + 0.8 * rise), 0.0);
            vec3 tip = hub + vec3(0.0, height * (0.08 + 1.0 / float(tiers)), 0.0);
            for (int side = 0; side < sides; side++) {
                vec2 angles = 6.2831853 * vec2(side, side + 1) / float(sides) + tree[0].x + 2.0 * tier[0];
                vec3 first = hub + radius * vec3(cos(angles.x), 0.0, sin(angles.x));
                vec3 second = hub + radius * vec3(cos(angles.y), 0.0, sin(angles.y));
                vec3 facing = normalize(cross(tip - first, second - first));
                corner(first, facing, 0.5 + 0.8 * rise);
                corner(second, facing, 0.5 + 0.8 * rise);
                corner(tip, facing, 0.1 + 0.7 * rise);
                EndPrimitive();
            }
        }
        """;

    /// <summary>One triangle that faces the eye.</summary>
    public const string Silhouette = Corner + """
        layout(triangle_strip, max_vertices = 3) out;

        void main() {
            const vec3 UP = vec3(0.0, 1.0, 0.0);
            vec3 right = normalize(cross(UP, eye - tree[0].xyz));
            corner(tree[0].xyz - 0.25 * tree[0].w * right, -right, 0.3);
            corner(tree[0].xyz + 0.25 * tree[0].w * right, right, 0.3);
            corner(tree[0].xyz + 1.1 * tree[0].w * UP, UP, 1.0);
        }
        """;

    public const string Foliage = Air + """
        in vec3 place, shade;
        void main() { color = seen(place, shade); }
        """;

    public const string LandCorner = """
        layout(location = 0) in vec3 stored;
        out vec3 land;
        void main() {
            land = stored;
            gl_Position = view * vec4(stored.x, max(stored.y, 0.0), stored.z, 1.0);
        }
        """;

    public const string Land = Air + """
        in vec3 land;
        void main() {
            vec3 place = vec3(land.x, max(land.y, 0.0), land.z);
            vec3 ray = normalize(place - eye);
            vec2 waves = sin(place.zx * vec2(1.9, 0.7) + 2.0 * sin(0.4 * place.xz));
            vec3 water = sky(reflect(ray, normalize(vec3(0.012 * waves.y, 1.0, 0.012 * waves.x)))) * 0.55;
            vec3 ground = mix(vec3(0.1, 0.075, 0.025), vec3(0.008, 0.016, 0.008), smoothstep(0.0, 6.0, land.y));
            color = seen(place, mix(water, ground, smoothstep(-0.4, 0.0, land.y)));
        }
        """;

    public const string SkyCorner = """
        out vec3 ray;
        void main() {
            gl_Position = vec4(4.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1.0, 1.0, 1.0);
            vec4 far = inverse(view) * gl_Position;
            ray = far.xyz - eye * far.w;
        }
        """;

    public const string Sky = Air + """
        in vec3 ray;
        void main() {
            vec3 way = normalize(ray);
            color = toned(sky(way) + vec3(3.0, 2.2, 1.2) * smoothstep(0.9996, 0.9997, dot(way, SUN)));
        }
        """;

    private const string Corner = """
        layout(points) in;
        uniform vec3 leaves;
        in vec4 tree[];
        out vec3 place, shade;

        void corner(vec3 at, vec3 facing, float openness) {
            vec3 own = leaves * (0.6 + 0.8 * fract(vec3(7.0, 3.0, 3.0) * tree[0].w));
            place = at;
            shade = own * openness * (vec3(0.4, 0.5, 0.7) + vec3(4.5, 2.7, 1.0) * max(dot(facing, SUN) + 0.25, 0.0));
            gl_Position = view * vec4(at, 1.0);
            EmitVertex();
        }

        """;

    private const string Air = """
        out vec4 color;

        vec3 sky(vec3 way) {
            float sunward = max(dot(way, SUN), 0.0);
            vec3 clear = mix(vec3(0.62, 0.4, 0.42), vec3(0.08, 0.2, 0.55), smoothstep(0.0, 0.45, way.y));
            return clear + vec3(1.0, 0.42, 0.06) * pow(sunward, 9.0) + vec3(1.5, 0.9, 0.3) * pow(sunward, 150.0);
        }

        vec4 toned(vec3 light) { return vec4(sqrt(1.0 - exp(-light)), 1.0); }

        vec4 seen(vec3 place, vec3 light) {
            float far = distance(place, eye);
            return toned(mix(sky((place - eye) / far), light, exp(-pow(far / 480.0, 3.0))));
        }

        """;
}

#version 300 es
// capture: total
in ivec3 n;
flat out ivec3 total;
struct Pair { int a[2]; bool b; };
const Pair origin = Pair(int[2](1, 0x2), !false);
const float table[] = float[](1e0, 2.5f, sin(radians(30.0)), mat2(1, 2, 3, 4)[1].y);
int calls = 017;

int next(inout int value, out Pair pair) { pair = origin; calls++; return value++; }
void nothing(void);

void main() {
    Pair pair;
    int k = n.x;
    do {
        switch (next(k, pair) & 3) {
        case 0: int late = 2; total.zx[k] = late;
        default: late = 3; continue;
        case 1: case table.length(): if (pair != origin || next(total.y, pair) > 2) break; else return;
        }
        while (bool more = k < n.y && n.z > 0) { k += (total[k] ^= ~k, 2); if (more ^^ pair.b) break; }
    } while (k < 9 && next(pair.a[k], pair) != 0);
    k > 0 ? nothing() : nothing();
    float whole;
    gl_Position = vec4(modf(table[k], whole), -mat2(whole) / 2.0 * vec2(1), mix(0.0, 1.0, isnan(whole)));
    for (;;) return;
}

void nothing() { --calls; }
// fragment
#version 300 es
void main() {}

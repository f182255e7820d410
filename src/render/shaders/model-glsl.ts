export const MODEL_MAIN = `
uniform sampler2D uVertices;
uniform sampler2D uCopies;
uniform ivec3 uLayout;  // the first copy's texel, texels per copy, and texels per vertex
uniform ivec3 uDetails; // where a vertex has its maps' coordinates, its tangent and its morph targets
uniform ivec2 uMorphs;  // how many targets there are, and where a copy has their weights

mat3x4 gloamRows(int copy, float joint) {
  int at = copy + 1 + int(joint) * 3;
  return mat3x4(FETCH(uCopies, at), FETCH(uCopies, at + 1), FETCH(uCopies, at + 2));
}

void main() {
  int first = gl_VertexID * uLayout.z;
  int copy = uLayout.x + gl_InstanceID * uLayout.y;
  vec4 point = FETCH(uVertices, first);
  vec4 normal = FETCH(uVertices, first + 1);
  for (int i = 0; i < uMorphs.x; i++) {
    float weight = FETCH(uCopies, copy + uMorphs.y + (i >> 2))[i & 3];
    if (weight == 0.0) continue;
    point += weight * FETCH(uVertices, first + uDetails.z + 2 * i);
    normal += weight * FETCH(uVertices, first + uDetails.z + 2 * i + 1);
  }
#ifdef SKINNED
  vec4 joints = FETCH(uVertices, first + 3);
  vec4 weights = FETCH(uVertices, first + 4);
  mat3x4 rows = gloamRows(copy, joints.x) * weights.x + gloamRows(copy, joints.y) * weights.y +
    gloamRows(copy, joints.z) * weights.z + gloamRows(copy, joints.w) * weights.w;
#else
  mat3x4 rows = gloamRows(copy, 0.0);
#endif
  vec3 position = vec4(point.xyz, 1.0) * rows;
  vUv = vec2(point.w, normal.w);
#if defined(EMISSIVE) || defined(NORMAL_MAP)
  vMapUvs = uDetails.x > 0 ? FETCH(uVertices, first + uDetails.x) : vUv.xyxy;
#endif
  vTint = FETCH(uCopies, copy) * FETCH(uVertices, first + 2);
#ifdef ATTRIBUTES
  vAttributes = uAttributes;
#endif
#ifdef DISPLACES
  gloamTakeAttributes();
  position += displace(position + vec3(uOrigin, 0.0), vec2(vUv.x, 1.0 - vUv.y));
#endif
  gl_Position = uToClip * vec4(position, 1.0 + gloamZero);
#ifdef POSITION
  vPosition = position;
#endif
#ifdef NORMALS
  // The cofactors turn normals rightly under any scale.
  mat3 cofactors = mat3(cross(rows[1].xyz, rows[2].xyz), cross(rows[2].xyz, rows[0].xyz), cross(rows[0].xyz, rows[1].xyz));
  float handedness = sign(dot(rows[0].xyz, cofactors[0]));
  vNormal = normal.xyz * cofactors * handedness;
#ifdef NORMAL_MAP
  vec4 tangent = uDetails.y > 0 ? FETCH(uVertices, first + uDetails.y) : vec4(0.0);
  vTangent = vec4(vec4(tangent.xyz, 0.0) * rows, tangent.w * handedness);
#endif
#endif
}`;

export const MODEL_SURFACE = `
uniform sampler2D uTexture0;
uniform sampler2D uTexture1;
uniform vec3 uEmissive;
uniform vec2 uMaps;  // the scale of the normal map, and 1 if the picture's alpha means nothing
uniform int uTargetSlots;
#define TAKES_LIGHT true

vec2 pictureSize() {
  return vec2(textureSize(uTexture0, 0));
}

vec4 picture(vec2 uv) {
  vec4 color = texture(uTexture0, (uTargetSlots & 1) == 1 ? uv : vec2(uv.x, 1.0 - uv.y));
  return vec4(color.rgb, max(color.a, uMaps.y));
}

#ifdef NORMAL_MAP
uniform sampler2D uTexture2;

// The map's red points along u, and its green against v. With no tangents, those ways come from the slopes on screen.
vec3 gloamBumped(vec3 normal) {
  vec2 uvX = dFdx(vMapUvs.zw);
  vec2 uvY = dFdy(vMapUvs.zw);
  mat2x3 slopes = mat2x3(dFdx(vPosition), dFdy(vPosition));
  vec4 stored = texture(uTexture2, vMapUvs.zw);
  float turn = sign(uvX.x * uvY.y - uvX.y * uvY.x);
  float side = gl_FrontFacing ? 1.0 : -1.0;
  vec3 right = vTangent.w != 0.0 ? vTangent.xyz : slopes * vec2(uvY.y, -uvX.y) * turn;
  right -= normal * dot(normal, right);
  if (stored.a == 0.0 || dot(right, right) == 0.0) return normal;
  right = normalize(right);
  vec3 up = cross(normal, right);
  up *= vTangent.w != 0.0 ? sign(vTangent.w) * side : sign(dot(up, slopes * vec2(uvY.x, -uvX.x) * turn));
  vec3 bump = stored.rgb / stored.a * 2.0 - 1.0;
  // Seen from behind, a bump is a dent.
  return normalize((right * bump.x + up * bump.y) * uMaps.x * side + normal * bump.z);
}
#endif

void gloamDescribe(inout Surface surface) {
  surface.uv = vec2(vUv.x, 1.0 - vUv.y);
  surface.color = picture(surface.uv);
#ifdef FACETED
  surface.normal = normalize(cross(dFdx(vPosition), dFdy(vPosition)));
#elif defined(NORMALS)
  surface.normal = normalize(gl_FrontFacing ? vNormal : -vNormal);
#endif
#ifdef NORMAL_MAP
  surface.normal = gloamBumped(surface.normal);
#endif
#ifdef EMISSIVE
  surface.emissive = texture(uTexture1, vMapUvs.xy).rgb * uEmissive * surface.color.a;
#endif
}`;

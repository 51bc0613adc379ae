// Disabling and erasing users. Neither loses the id, and no server lets such a user in or learns their name again.
export { erasureHandlers } from "./handlers.js";
